/* Byte fields (spec/coding/bits.md). A field that is cut or out of range sets `failed`, and then
 * every field reads as its least value, so that one test can follow several fields. */
#ifndef TARN_FIELDS_H
#define TARN_FIELDS_H

#include "exact.h"

typedef struct tarn_fields {
  const uint8_t *at;
  size_t left;
  bool failed;
} tarn_fields;

static inline uint32_t tarn_load32(const uint8_t *at) {
  return (uint32_t)at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16 | (uint32_t)at[3] << 24;
}

static inline uint64_t tarn_load64(const uint8_t *at) {
  return tarn_load32(at) | (uint64_t)tarn_load32(at + 4) << 32;
}

static inline int64_t tarn_unzigzag(uint64_t code) {
  return (int64_t)(code >> 1) ^ -(int64_t)(code & 1);
}

static inline tarn_fields tarn_fields_of(const uint8_t *data, size_t size) {
  tarn_fields fields = {data, size, false};
  return fields;
}

static inline void tarn_require(tarn_fields *in, bool condition) {
  if (condition) return;
  in->failed = true;
  in->left = 0;
}

static inline bool tarn_ended(const tarn_fields *in) {
  return !in->failed && in->left == 0;
}

/* An unsigned field of 0 to 8 bytes. */
uint64_t tarn_unsigned(tarn_fields *in, unsigned bytes);
uint64_t tarn_varint(tarn_fields *in);
uint64_t tarn_varint_in(tarn_fields *in, uint64_t least, uint64_t greatest);
int64_t tarn_svarint(tarn_fields *in);
int64_t tarn_svarint_in(tarn_fields *in, int64_t least, int64_t greatest);
/* A number of items that follow, each of `item_bytes` or more: safe to allocate. */
size_t tarn_count(tarn_fields *in, size_t greatest, size_t item_bytes);
tarn_fields tarn_slice(tarn_fields *in, uint64_t length);
tarn_fields tarn_section(tarn_fields *in);

static inline unsigned tarn_u8(tarn_fields *in) {
  return (unsigned)tarn_unsigned(in, 1);
}

static inline float tarn_f32(tarn_fields *in) {
  return tarn_f32_of((uint32_t)tarn_unsigned(in, 4));
}

static inline double tarn_f64(tarn_fields *in) {
  return tarn_f64_of(tarn_unsigned(in, 8));
}

#endif
