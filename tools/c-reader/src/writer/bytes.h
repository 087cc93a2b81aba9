/* Lays out fields (spec/container.md, "Field types"). When memory runs out, `failed` is set and
 * later fields are dropped, so that one test can follow several fields. */
#ifndef TARN_BYTES_H
#define TARN_BYTES_H

#include "../support/memory.h"

/* Zeros are an empty one. */
typedef struct tarn_bytes {
  tarn_buffer buffer;
  bool failed;
} tarn_bytes;

static inline void tarn_store32(uint8_t *at, uint32_t value) {
  for (int i = 0; i < 4; i++) at[i] = (uint8_t)(value >> 8 * i);
}

static inline void tarn_store64(uint8_t *at, uint64_t value) {
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
  memcpy(at, &value, sizeof value);
#else
  for (int i = 0; i < 8; i++) at[i] = (uint8_t)(value >> 8 * i);
#endif
}

static inline tarn_bytes *tarn_cleared(tarn_bytes *out) {
  out->buffer.size = 0;
  out->failed = false;
  return out;
}

/* Room for `length` more bytes, or NULL. The caller adds those that it uses to the size. */
uint8_t *tarn_room(tarn_bytes *out, size_t length);
void tarn_put(tarn_bytes *out, const void *bytes, size_t length);
/* The characters alone. */
void tarn_put_text(tarn_bytes *out, const char *text);
void tarn_put_u8(tarn_bytes *out, unsigned value);
void tarn_put_u64(tarn_bytes *out, uint64_t value);
void tarn_put_varint(tarn_bytes *out, uint64_t value);
void tarn_put_svarint(tarn_bytes *out, int64_t value);
void tarn_put_string(tarn_bytes *out, const char *text);
void tarn_put_column(tarn_bytes *out, const uint64_t *words, size_t count);

#endif
