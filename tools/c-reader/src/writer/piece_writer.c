/* The topology and attachments (spec/container.md, "Piece"). */
#include "schemas.h"

static tarn_status emit_pieces(tarn_writer *writer, unsigned kind, const char *name,
                               const void *bytes, size_t size) {
  size_t position = 0;
  do {
    size_t length = size - position < TARN_MAX_VALUES ? size - position : (size_t)TARN_MAX_VALUES;
    tarn_bytes *out = tarn_cleared(&writer->payload);
    tarn_put_string(out, name);
    tarn_put_varint(out, size);
    tarn_put_varint(out, position);
    unsigned codec = 0;
    if (length > 0) {
      tarn_tile tile = {TARN_TILE_BYTES,
                        1,
                        length,
                        1,
                        0,
                        NULL,
                        NULL,
                        NULL,
                        NULL,
                        (void *)((uintptr_t)bytes + position)};
      TARN_TRY(tarn_encode_tile(writer, &tile, NULL, out, &codec));
    }
    if (out->failed) return tarn_refuse_memory(writer);
    TARN_TRY(tarn_emit_coded(writer, kind, codec, out->buffer.data, out->buffer.size, length));
    position += length;
  } while (position < size);
  return TARN_OK;
}

tarn_status tarn_store_topology(tarn_writer *writer) {
  const tarn_buffer *json = &writer->topology.buffer;
  tarn_progress start = writer->progress;
  TARN_TRY(tarn_end_unit(writer, &start,
                         emit_pieces(writer, TARN_TOPOLOGY, "", json->data, json->size)));
  writer->topology_twice = writer->topology_offset != 0;
  writer->topology_offset = start.end;
  writer->topology_end = writer->progress.end;
  return TARN_OK;
}

tarn_status tarn_write_topology(tarn_writer *writer, const char *json, size_t size) {
  TARN_TRY(tarn_check_usable(writer));
  TARN_TRY(tarn_check_topology(writer, json, size, TARN_BAD_ARGUMENT));
  const tarn_buffer *known = &writer->topology.buffer;
  if (writer->topology_offset != 0) {
    if (known->size == size && memcmp(known->data, json, size) == 0) return TARN_OK;
    return tarn_refuse(writer, TARN_BAD_ARGUMENT, "the archive has another topology");
  }
  tarn_put(tarn_cleared(&writer->topology), json, size);
  return writer->topology.failed ? tarn_refuse_memory(writer) : tarn_store_topology(writer);
}

tarn_status tarn_write_attachment(tarn_writer *writer, const char *name, const void *bytes,
                                  size_t size) {
  TARN_TRY(tarn_check_usable(writer));
  TARN_TRY(tarn_check_name(writer, "an attachment's name", name));
  if (!bytes && size > 0) return tarn_refuse(writer, TARN_BAD_ARGUMENT, "'%s' has no bytes", name);
  size_t count = TARN_COUNT(tarn_stored_attachment, writer->attachments);
  if (count == TARN_MAX_LIST)
    return tarn_refuse(writer, TARN_BAD_ARGUMENT, "an archive has at most 65,536 attachments");
  for (size_t i = 0; i < count; i++) {
    if (strcmp(TARN_ITEMS(tarn_stored_attachment, writer->attachments)[i].name, name) == 0)
      return tarn_refuse(writer, TARN_BAD_ARGUMENT, "the archive has an attachment '%s' already",
                         name);
  }
  tarn_progress start = writer->progress;
  tarn_stored_attachment added = {tarn_keep_string(&writer->arena, name), size, start.end};
  if (!added.name || !tarn_buffer_append(&writer->attachments, &added, sizeof added))
    return tarn_refuse_memory(writer);
  tarn_status status = emit_pieces(writer, TARN_ATTACHMENT, name, bytes, size);
  if (status != TARN_OK) writer->attachments.size -= sizeof added;
  return tarn_end_unit(writer, &start, status);
}
