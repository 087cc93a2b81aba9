/* Makes and frees sessions and slots. */
#include "session.h"

#include <stdlib.h>

enum { MOLECULAR = 5, MOLECULAR_FLOAT = 6 };

/* The registry, which defines it for the C reader, would bring in every codec. */
const char tarn_out_of_memory[] = "memory";

NATIVE(jint, Calls_kernelSets)(JNIEnv *env, jclass type) {
  (void)env, (void)type;
  const tarn_kernels *sets[TARN_MOST_KERNEL_SETS];
  return (jint)tarn_list_kernels(sets);
}

NATIVE(jlong, Calls_openSession)(JNIEnv *env, jclass type, jint kernel_set) {
  (void)env, (void)type;
  const tarn_kernels *sets[TARN_MOST_KERNEL_SETS];
  if ((size_t)kernel_set >= tarn_list_kernels(sets)) return 0;
  tarn_session *session = calloc(1, sizeof *session);
  if (session) session->memory.kernels = sets[kernel_set];
  return (jlong)(intptr_t)session;
}

NATIVE(jlong, Calls_sessionBytes)(JNIEnv *env, jclass type, jlong address) {
  (void)env, (void)type;
  const tarn_session *session = tarn_session_at(address);
  return (jlong)(tarn_arena_size(&session->memory.arena) + tarn_encoder_size(&session->encoder) +
                 session->passing.capacity);
}

NATIVE(void, Calls_closeSession)(JNIEnv *env, jclass type, jlong address) {
  (void)env, (void)type;
  tarn_session *session = tarn_session_at(address);
  tarn_arena_free(&session->memory.arena);
  tarn_free_encoder(&session->encoder);
  tarn_buffer_free(&session->passing);
  free(session);
}

static void close_slot(tarn_slot *slot) {
  slot->codec->close(slot->decoder);
  tarn_arena_free(&slot->arena);
  tarn_buffer_free(&slot->payload);
  tarn_buffer_free(&slot->cells);
  free(slot);
}

static bool read_model(JNIEnv *env, tarn_slot *slot, tarn_model_reader *read, jbyteArray model) {
  jsize length = (*env)->GetArrayLength(env, model);
  if (!tarn_buffer_reset(&slot->payload, (size_t)length)) return false;
  (*env)->GetByteArrayRegion(env, model, 0, length, (jbyte *)slot->payload.data);
  return !read(tarn_fields_of(slot->payload.data, slot->payload.size), &slot->arena, &slot->model);
}

NATIVE(jlong, Calls_openSlot)(JNIEnv *env, jclass type, jint codec, jbyteArray model) {
  (void)type;
  tarn_slot *slot = codec == MOLECULAR || codec == MOLECULAR_FLOAT ? calloc(1, sizeof *slot) : NULL;
  if (!slot) return 0;
  slot->codec = codec == MOLECULAR ? &tarn_molecular_frames : &tarn_molecular_float_frames;
  tarn_model_reader *read =
      codec == MOLECULAR ? tarn_read_molecular_model : tarn_read_molecular_float_model;
  if (read_model(env, slot, read, model)) return (jlong)(intptr_t)slot;
  close_slot(slot);
  return 0;
}

NATIVE(jlong, Calls_slotBytes)(JNIEnv *env, jclass type, jlong address) {
  (void)env, (void)type;
  const tarn_slot *slot = tarn_slot_at(address);
  return (jlong)(tarn_arena_size(&slot->arena) + slot->payload.capacity + slot->cells.capacity +
                 (slot->decoder ? slot->codec->size(slot->decoder) : 0));
}

NATIVE(void, Calls_closeSlot)(JNIEnv *env, jclass type, jlong address) {
  (void)env, (void)type;
  close_slot(tarn_slot_at(address));
}
