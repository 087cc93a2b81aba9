/* Runs the C reader's decoders on Java's tiles. */
#include "session.h"

/* A cell is nine numbers of its edges, three of its origin, and flags. */
enum { CELL_NUMBERS = 13, HAS_CELL = 8 };

static bool copy_cells(JNIEnv *env, tarn_slot *slot, jdoubleArray numbers) {
  size_t frames = slot->tile.frames;
  if (!tarn_buffer_reset(&slot->cells, frames * (sizeof(tarn_cell) + sizeof(tarn_cell *))))
    return false;
  tarn_cell *cells = (tarn_cell *)(void *)slot->cells.data;
  const tarn_cell **list = (const tarn_cell **)(void *)(cells + frames);
  for (size_t f = 0; f < frames; f++) {
    double cell[CELL_NUMBERS];
    (*env)->GetDoubleArrayRegion(env, numbers, (jsize)f * CELL_NUMBERS, CELL_NUMBERS, cell);
    if (tarn_threw(env)) return false;
    memcpy(cells[f].edges, cell, sizeof cells[f].edges);
    memcpy(cells[f].origin, cell + 9, sizeof cells[f].origin);
    unsigned flags = (unsigned)cell[12];
    for (unsigned k = 0; k < 3; k++) cells[f].periodic[k] = flags >> k & 1;
    list[f] = flags & HAS_CELL ? &cells[f] : NULL;
  }
  slot->tile.cells = list;
  return true;
}

NATIVE(jboolean, Calls_start)
(JNIEnv *env, jclass type, jlong session, jlong address, jint tile_type, jint frames, jint atoms,
 jint components, jdouble resolution, jdoubleArray cells, jbyteArray payload, jint offset,
 jint length) {
  (void)type;
  tarn_slot *slot = tarn_slot_at(address);
  tarn_tile tile = {.type = (tarn_tile_type)tile_type,
                    .frames = (size_t)frames,
                    .atoms = (size_t)atoms,
                    .components = (size_t)components,
                    .resolution = resolution,
                    .model = slot->model,
                    .memory = &tarn_session_at(session)->memory};
  slot->tile = tile;
  if (!copy_cells(env, slot, cells) || !tarn_buffer_reset(&slot->payload, (size_t)length))
    return false;
  (*env)->GetByteArrayRegion(env, payload, offset, length, (jbyte *)slot->payload.data);
  tarn_fields bytes = tarn_fields_of(slot->payload.data, slot->payload.size);
  return !tarn_threw(env) && !slot->codec->start(&slot->tile, bytes, &slot->decoder);
}

/* The array is pinned only while a finished frame is written to it. */
NATIVE(jboolean, Calls_decode)
(JNIEnv *env, jclass type, jlong address, jint from, jint to, jarray array) {
  (void)type;
  tarn_slot *slot = tarn_slot_at(address);
  const tarn_tile *tile = &slot->tile;
  if (tarn_value_count(tile) > (size_t)(*env)->GetArrayLength(env, array)) return false;
  size_t frame_bytes = tile->atoms * tile->components * tarn_value_size(tile->type);
  for (size_t frame = (size_t)from; frame < (size_t)to; frame++) {
    if (slot->codec->next(slot->decoder)) return false;
    char *pinned = (*env)->GetPrimitiveArrayCritical(env, array, NULL);
    if (!pinned) return false;
    slot->codec->write(slot->decoder, 0, tile->atoms, 0, pinned + frame * frame_bytes);
    (*env)->ReleasePrimitiveArrayCritical(env, array, pinned, 0);
  }
  return true;
}
