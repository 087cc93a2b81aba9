/* Bit streams (spec/coding/bits.md). Bits beyond the end read as zeros, and tarn_bits_ended then
 * fails, so that loops of a known length need no test. */
#ifndef TARN_BITS_H
#define TARN_BITS_H

#include "fields.h"

typedef struct tarn_bits {
  const uint8_t *data;
  uint64_t size;     /* In bytes. */
  uint64_t position; /* In bits. */
} tarn_bits;

static inline tarn_bits tarn_bits_of(tarn_fields bytes) {
  tarn_bits bits = {bytes.at, bytes.left, bytes.failed ? 1u : 0u};
  return bits;
}

static inline bool tarn_bits_failed(const tarn_bits *in) {
  return in->position > 8 * in->size;
}

static inline void tarn_fail_bits(tarn_bits *in) {
  in->position = 8 * in->size + 1;
}

static inline uint64_t tarn_bits_left(const tarn_bits *in) {
  return tarn_bits_failed(in) ? 0 : 8 * in->size - in->position;
}

static inline bool tarn_bits_ended(const tarn_bits *in) {
  return (in->position + 7) / 8 == in->size;
}

/* A word whose low 57 bits come next. */
static inline uint64_t tarn_peek_bits(const tarn_bits *in) {
  uint64_t byte = in->position / 8, word = 0;
  if (byte + 8 <= in->size) {
    word = tarn_load64(in->data + byte);
  } else {
    for (uint64_t i = byte; i < in->size; i++) word |= (uint64_t)in->data[i] << 8 * (i - byte);
  }
  return word >> in->position % 8;
}

/* Up to 56 bits. */
static inline uint64_t tarn_read_bits(tarn_bits *in, unsigned count) {
  uint64_t value = tarn_peek_bits(in) & ((UINT64_C(1) << count) - 1);
  in->position += count;
  return value;
}

/* Up to 64 bits. */
static inline uint64_t tarn_read_long_bits(tarn_bits *in, unsigned count) {
  if (count <= 56) return tarn_read_bits(in, count);
  uint64_t low = tarn_read_bits(in, 32);
  return low | tarn_read_bits(in, count - 32) << 32;
}

/* The number of bits in `value`: 0 for 0, 1 for 1, 2 for 2 and 3. */
static inline unsigned tarn_bit_length(uint64_t value) {
#ifdef __GNUC__
  return value ? 64 - (unsigned)__builtin_clzll(value) : 0;
#else
  unsigned length = 0;
  for (; value; value >>= 1) length++;
  return length;
#endif
}

/* Fails the stream, and returns 0, after more than `most` zeros. */
static inline unsigned tarn_read_unary(tarn_bits *in, unsigned most) {
  for (unsigned skipped = 0; skipped <= most; skipped += 56) {
    uint64_t word = tarn_peek_bits(in) & ((UINT64_C(1) << 56) - 1);
    if (word) {
      unsigned zeros = tarn_bit_length(word & (0 - word)) - 1;
      in->position += zeros + 1;
      if (skipped + zeros > most) break;
      return skipped + zeros;
    }
    in->position += 56;
  }
  tarn_fail_bits(in);
  return 0;
}

static inline uint64_t tarn_read_exp_golomb(tarn_bits *in) {
  unsigned length = tarn_read_unary(in, 62);
  return (UINT64_C(1) << length) + tarn_read_long_bits(in, length) - 1;
}

#endif
