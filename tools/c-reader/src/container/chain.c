#include "chain.h"

tarn_status tarn_examine(tarn_reader *reader, uint64_t offset, tarn_block *block,
                         tarn_condition *condition) {
  uint8_t bytes[TARN_HEADER_SIZE] = {0};
  uint64_t size = reader->source.size;
  if (offset + sizeof bytes <= size) TARN_TRY(tarn_read_bytes(reader, offset, bytes, sizeof bytes));
  *condition = tarn_is_in_place(bytes, offset, block) ? TARN_BAD_PAYLOAD : TARN_NO_HEADER;
  if (*condition == TARN_NO_HEADER || tarn_end_of(block->place) > size) return TARN_OK;
  tarn_status status = tarn_read_payload(reader, block);
  if (status == TARN_OK) *condition = TARN_INTACT;
  return status == TARN_CORRUPT ? TARN_OK : status;
}

/* Moves `at` to the next header that is in place, or too near the end for one. */
static tarn_status find_header(tarn_reader *reader, uint64_t *at, tarn_block *block) {
  enum { WIDEST = 1 << 20 };
  /* The header is nearly always right there, so the window starts small. */
  for (size_t window = TARN_HEADER_SIZE; *at + TARN_HEADER_SIZE <= reader->source.size;) {
    uint64_t left = reader->source.size - *at;
    size_t size = left < window ? (size_t)left : window;
    if (!tarn_buffer_reset(&reader->block, size)) return tarn_fail_memory(reader);
    TARN_TRY(tarn_read_bytes(reader, *at, reader->block.data, size));
    for (size_t i = 0; i + TARN_HEADER_SIZE <= size; i++, ++*at) {
      if (tarn_is_in_place(reader->block.data + i, *at, block)) return TARN_OK;
    }
    if (window < WIDEST) window *= 32;
  }
  return TARN_OK;
}

static tarn_status list_headers(tarn_reader *reader, tarn_buffer *list) {
  tarn_block block;
  memset(&block, 0, sizeof block);
  list->size = 0;
  for (uint64_t at = TARN_SIGNATURE_SIZE;; at = tarn_end_of(block.place)) {
    tarn_block gap;
    memset(&gap, 0, sizeof gap);
    gap.place.offset = at;
    gap.kind = TARN_GAP;
    TARN_TRY(find_header(reader, &at, &block));
    if (at + TARN_HEADER_SIZE > reader->source.size) return TARN_OK;
    uint64_t skipped = at - gap.place.offset;
    gap.place.stored_length = skipped < UINT32_MAX ? (uint32_t)skipped : UINT32_MAX;
    if (skipped > 0 && !tarn_buffer_append(list, &gap, sizeof gap)) return tarn_fail_memory(reader);
    bool wanted =
        block.kind == TARN_METADATA || block.kind == TARN_TOPOLOGY || block.kind == TARN_MODEL;
    if (wanted && !tarn_buffer_append(list, &block, sizeof block)) return tarn_fail_memory(reader);
  }
}

tarn_status tarn_follow_chain(tarn_reader *reader, const tarn_block **headers, size_t *count) {
  tarn_copies *copies = &reader->copies;
  if (!copies->followed) TARN_TRY(list_headers(reader, &copies->headers));
  copies->followed = true;
  *headers = (const tarn_block *)(const void *)copies->headers.data;
  *count = copies->headers.size / sizeof **headers;
  return TARN_OK;
}
