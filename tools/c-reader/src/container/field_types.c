/* The container's own field types. */
#include "../support/utf8.h"
#include "block.h"

tarn_place tarn_read_place(tarn_fields *in, uint64_t limit) {
  tarn_place place;
  place.offset = tarn_varint_in(in, TARN_SIGNATURE_SIZE, limit);
  place.stored_length = (uint32_t)tarn_varint_in(in, 0, TARN_MAX_PAYLOAD);
  tarn_require(in, tarn_end_of(place) <= limit);
  return place;
}

void tarn_read_string(tarn_fields *in, char text[256]) {
  tarn_fields bytes = tarn_slice(in, tarn_varint_in(in, 0, 255));
  memcpy(text, bytes.at, bytes.left);
  text[bytes.left] = 0;
  tarn_require(in, strlen(text) == bytes.left && tarn_is_utf8(bytes.at, bytes.left));
}

const char *tarn_keep_string(tarn_arena *arena, const char *text) {
  size_t size = strlen(text) + 1;
  char *copy = TARN_TAKE(arena, char, size);
  if (copy) memcpy(copy, text, size);
  return copy;
}

void tarn_read_column(tarn_fields *in, uint64_t *words, size_t count) {
  if (count == 0) return;
  unsigned shift = tarn_u8(in);
  tarn_require(in, shift <= 63);
  uint64_t word = 0;
  for (size_t i = 0; i < count && !in->failed;) {
    size_t end = i + (size_t)tarn_varint_in(in, 1, count - i);
    uint64_t delta = (uint64_t)tarn_svarint(in) << shift;
    while (i < end) words[i++] = word += delta;
  }
}
