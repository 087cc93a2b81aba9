/* Adds blocks to the file, a whole unit or nothing (spec/container.md, "Block" and "Writing"). */
#include "writer.h"

#include <errno.h>

#include "../support/crc32c.h"

tarn_status tarn_emit(tarn_writer *writer, const void *bytes, size_t length) {
  if (!tarn_output_write(&writer->file, writer->progress.end, bytes, length))
    return tarn_refuse_io(writer, "written");
  tarn_sha256_add(&writer->progress.hash, bytes, length);
  writer->progress.end += length;
  return TARN_OK;
}

tarn_status tarn_make_header(tarn_writer *writer, uint64_t ahead, unsigned kind, unsigned codec,
                             const uint8_t *payload, size_t length, size_t decoded_length,
                             uint8_t header[TARN_HEADER_SIZE]) {
  if (length > TARN_MAX_PAYLOAD)
    return tarn_refuse(writer, TARN_BAD_ARGUMENT, "a block would have more than 64 MiB");
  tarn_store32(header, 0x9C6274F3);
  tarn_store32(header + 4, kind | codec << 16);
  tarn_store64(header + 8, writer->progress.end + ahead);
  tarn_store32(header + 16, (uint32_t)length);
  tarn_store32(header + 20, (uint32_t)decoded_length);
  tarn_store32(header + 24, tarn_crc32c(0, payload, length));
  tarn_store32(header + 28, tarn_crc32c(0, header, 28));
  return TARN_OK;
}

tarn_status tarn_emit_coded(tarn_writer *writer, unsigned kind, unsigned codec,
                            const uint8_t *payload, size_t length, size_t decoded_length) {
  uint8_t header[TARN_HEADER_SIZE];
  TARN_TRY(tarn_make_header(writer, 0, kind, codec, payload, length, decoded_length, header));
  TARN_TRY(tarn_emit(writer, header, sizeof header));
  return tarn_emit(writer, payload, length);
}

tarn_status tarn_emit_block(tarn_writer *writer, unsigned kind, const tarn_bytes *payload,
                            tarn_place *place) {
  if (payload->failed) return tarn_refuse_memory(writer);
  size_t length = payload->buffer.size;
  tarn_place own = {writer->progress.end, (uint32_t)length};
  TARN_TRY(tarn_emit_coded(writer, kind, 0, payload->buffer.data, length, length));
  if (place) *place = own;
  return TARN_OK;
}

tarn_status tarn_end_unit(tarn_writer *writer, const tarn_progress *start, tarn_status status) {
  if (status == TARN_OK) return status;
  int error = errno;
  writer->progress = *start;
  if (!tarn_output_cut(&writer->file, start->end)) writer->usable = false;
  errno = error;
  return status;
}

tarn_status tarn_store_block(tarn_writer *writer, unsigned kind, const tarn_bytes *payload,
                             tarn_place *place) {
  tarn_progress start = writer->progress;
  return tarn_end_unit(writer, &start, tarn_emit_block(writer, kind, payload, place));
}
