#include "bytes.h"

#include <stdlib.h>

uint8_t *tarn_room(tarn_bytes *out, size_t length) {
  tarn_buffer *buffer = &out->buffer;
  if (length > SIZE_MAX / 2 - buffer->size) out->failed = true;
  if (out->failed) return NULL;
  if (!buffer->data || buffer->size + length > buffer->capacity) {
    size_t capacity = buffer->size + length + buffer->size / 2 + 64;
    uint8_t *data = (uint8_t *)realloc(buffer->data, capacity);
    out->failed = !data;
    if (!data) return NULL;
    buffer->data = data;
    buffer->capacity = capacity;
  }
  return buffer->data + buffer->size;
}

void tarn_put(tarn_bytes *out, const void *bytes, size_t length) {
  if (!out->failed && !tarn_buffer_append(&out->buffer, bytes, length)) out->failed = true;
}

void tarn_put_text(tarn_bytes *out, const char *text) {
  tarn_put(out, text, strlen(text));
}

void tarn_put_u8(tarn_bytes *out, unsigned value) {
  uint8_t byte = (uint8_t)value;
  tarn_put(out, &byte, 1);
}

void tarn_put_u64(tarn_bytes *out, uint64_t value) {
  uint8_t bytes[8];
  tarn_store64(bytes, value);
  tarn_put(out, bytes, sizeof bytes);
}

void tarn_put_varint(tarn_bytes *out, uint64_t value) {
  for (; value >= 128; value >>= 7) tarn_put_u8(out, (unsigned)(value & 127) | 128);
  tarn_put_u8(out, (unsigned)value);
}

void tarn_put_svarint(tarn_bytes *out, int64_t value) {
  tarn_put_varint(out, (uint64_t)value << 1 ^ (value < 0 ? UINT64_MAX : 0));
}

void tarn_put_string(tarn_bytes *out, const char *text) {
  tarn_put_varint(out, strlen(text));
  tarn_put_text(out, text);
}

void tarn_put_column(tarn_bytes *out, const uint64_t *words, size_t count) {
  if (count == 0) return;
  uint64_t used = 0;
  for (size_t i = 0; i < count; i++) used |= words[i];
  unsigned shift = 0;
  while (used != 0 && !(used >> shift & 1)) shift++;
  tarn_put_u8(out, shift);
  for (size_t i = 0, end; i < count; i = end) {
    uint64_t delta = words[i] - (i > 0 ? words[i - 1] : 0);
    for (end = i + 1; end < count && words[end] - words[end - 1] == delta;) end++;
    tarn_put_varint(out, end - i);
    tarn_put_svarint(out, (int64_t)(delta >> 63 ? ~(~delta >> shift) : delta >> shift));
  }
}
