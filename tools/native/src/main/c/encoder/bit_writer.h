/* The bit streams of spec/coding/bits.md, into memory with eight bytes to spare. */
#ifndef TARN_BIT_WRITER_H
#define TARN_BIT_WRITER_H

#include "support/exact.h"

typedef struct tarn_bit_writer {
  uint8_t *at;
  uint64_t pending;
  unsigned filled;
} tarn_bit_writer;

/* Writes the lowest 0 to 56 bits of a value. */
static inline void tarn_put_bits(tarn_bit_writer *out, uint64_t value, unsigned count) {
  out->pending |= (value & ((UINT64_C(1) << count) - 1)) << out->filled;
  memcpy(out->at, &out->pending, sizeof out->pending);
  out->filled += count;
  out->at += out->filled / 8;
  out->pending >>= out->filled & 56;
  out->filled %= 8;
}

static inline size_t tarn_bytes_put(const tarn_bit_writer *out, const uint8_t *start) {
  return (size_t)(out->at - start) + (out->filled > 0);
}

static inline uint32_t tarn_zigzag32(uint32_t number) {
  return number << 1 ^ (0 - (number >> 31));
}

#endif
