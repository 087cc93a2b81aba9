#include "block.h"

#include <inttypes.h>

#include "../support/crc32c.h"

static bool is_known(unsigned kind) {
  return kind >= TARN_METADATA && kind <= TARN_PADDING;
}

static const char *name_of(unsigned kind) {
  static const char *const names[] = {
      "block", "metadata",   "topology piece", "attachment piece", "model",  "frame table",
      "tile",  "index page", "contents block", "footer",           "padding"};
  return names[is_known(kind) ? kind : 0];
}

static bool matches_crc(const uint8_t *bytes, size_t size, uint32_t crc) {
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
  (void)bytes, (void)size, (void)crc;
  return true;
#else
  return tarn_crc32c(0, bytes, size) == crc;
#endif
}

tarn_status tarn_fail_block(tarn_reader *reader, const tarn_block *block, const char *problem) {
  return tarn_fail_at(reader, TARN_CORRUPT, name_of(block->kind), block->place.offset, problem);
}

tarn_status tarn_check_fields(tarn_reader *reader, const tarn_block *block) {
  if (tarn_ended(&block->payload)) return TARN_OK;
  return tarn_fail_block(reader, block, "has a field that is missing, out of range or left over");
}

tarn_status tarn_check_end(tarn_reader *reader, const char *what, uint64_t offset, uint64_t end) {
  if (end <= reader->end) return TARN_OK;
  if (reader->closed)
    return tarn_fail_at(reader, TARN_CORRUPT, what, offset, "reaches into the closing");
  return tarn_fail_at(reader, TARN_TRUNCATED, what, offset, "is cut off by the end of the file");
}

tarn_status tarn_read_bytes(tarn_reader *reader, uint64_t offset, void *bytes, size_t length) {
  if (length == 0 || reader->source.read(reader->source.context, offset, bytes, length))
    return TARN_OK;
  return tarn_fail(reader, TARN_IO_ERROR, "%zu bytes at byte %" PRIu64 " cannot be read", length,
                   offset);
}

bool tarn_looks_like_header(const uint8_t *bytes) {
  return memcmp(bytes, "\xF3\x74\x62\x9C", 4) == 0 &&
         matches_crc(bytes, 28, tarn_load32(bytes + 28));
}

bool tarn_is_in_place(const uint8_t *bytes, uint64_t offset, tarn_block *block) {
  block->kind = bytes[4];
  block->flags = bytes[5];
  block->codec = tarn_load32(bytes + 4) >> 16;
  block->place.offset = offset;
  block->place.stored_length = tarn_load32(bytes + 16);
  block->decoded_length = tarn_load32(bytes + 20);
  block->payload_crc = tarn_load32(bytes + 24);
  return tarn_load64(bytes + 8) == offset && tarn_looks_like_header(bytes) &&
         block->place.stored_length <= TARN_MAX_PAYLOAD;
}

static tarn_status parse_header(tarn_reader *reader, const uint8_t *bytes, uint64_t offset,
                                tarn_block *block) {
  if (tarn_is_in_place(bytes, offset, block)) return TARN_OK;
  if (!tarn_looks_like_header(bytes) || tarn_load64(bytes + 8) != offset) {
    return tarn_fail_at(reader, TARN_CORRUPT, "block", offset, "has a damaged header");
  }
  return tarn_fail_block(reader, block, "is too long");
}

static tarn_status check_kind(tarn_reader *reader, const tarn_block *block) {
  unsigned kind = block->kind;
  if (is_known(kind) ? block->flags != 0 : !(block->flags & 1)) {
    return tarn_fail_at(reader, TARN_TOO_NEW, name_of(kind), block->place.offset,
                        "needs a newer reader");
  }
  if (!is_known(kind) || kind == TARN_TILE || kind == TARN_TOPOLOGY || kind == TARN_ATTACHMENT)
    return TARN_OK;
  if (block->decoded_length == block->place.stored_length &&
      (block->codec == 0 || kind == TARN_MODEL))
    return TARN_OK;
  return tarn_fail_block(reader, block, "has a codec or a decoded length that its kind forbids");
}

static tarn_status take_payload(tarn_reader *reader, const uint8_t *bytes, tarn_block *block) {
  block->payload = tarn_fields_of(bytes, block->place.stored_length);
  if (matches_crc(bytes, block->place.stored_length, block->payload_crc)) return TARN_OK;
  return tarn_fail_block(reader, block, "fails its checksum");
}

static tarn_status fill(tarn_reader *reader, uint64_t offset, size_t length) {
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
  tarn_buffer_free(&reader->block); /* So that the sanitizer sees a read past the payload. */
#endif
  if (!tarn_buffer_reset(&reader->block, length)) return tarn_fail_memory(reader);
  return tarn_read_bytes(reader, offset, reader->block.data, length);
}

tarn_status tarn_read_header(tarn_reader *reader, uint64_t offset, tarn_block *block) {
  uint8_t bytes[TARN_HEADER_SIZE];
  TARN_TRY(tarn_check_end(reader, "block", offset, offset + sizeof bytes));
  TARN_TRY(tarn_read_bytes(reader, offset, bytes, sizeof bytes));
  TARN_TRY(parse_header(reader, bytes, offset, block));
  TARN_TRY(check_kind(reader, block));
  return tarn_check_end(reader, name_of(block->kind), offset, tarn_end_of(block->place));
}

tarn_status tarn_read_payload(tarn_reader *reader, tarn_block *block) {
  TARN_TRY(fill(reader, block->place.offset + TARN_HEADER_SIZE, block->place.stored_length));
  return take_payload(reader, reader->block.data, block);
}

tarn_status tarn_read_block(tarn_reader *reader, unsigned kind, tarn_place place,
                            tarn_block *block) {
  TARN_TRY(tarn_check_end(reader, name_of(kind), place.offset, tarn_end_of(place)));
  TARN_TRY(fill(reader, place.offset, TARN_HEADER_SIZE + place.stored_length));
  TARN_TRY(parse_header(reader, reader->block.data, place.offset, block));
  if (block->kind == kind) TARN_TRY(check_kind(reader, block));
  if (block->kind != kind || block->place.stored_length != place.stored_length) {
    return tarn_fail_at(reader, TARN_CORRUPT, name_of(kind), place.offset,
                        "has another kind or length than was announced");
  }
  return take_payload(reader, reader->block.data + TARN_HEADER_SIZE, block);
}
