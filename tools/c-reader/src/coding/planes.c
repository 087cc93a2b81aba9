#include "libraries.h"

static inline uint32_t gather(const uint8_t *planes, size_t count, size_t i) {
  return (uint32_t)planes[i] | (uint32_t)planes[count + i] << 8 |
         (uint32_t)planes[2 * count + i] << 16 | (uint32_t)planes[3 * count + i] << 24;
}

tarn_fault tarn_decode_planes(const tarn_tile *tile, tarn_fields payload, tarn_expander *expand,
                              tarn_fault invalid) {
  size_t count = tarn_value_count(tile), width = tarn_value_size(tile->type);
  if (width == 1) return expand(payload, (uint8_t *)tile->values, count, invalid);

  uint8_t *planes = TARN_TAKE(tile->scratch, uint8_t, count * width);
  if (!planes) return tarn_out_of_memory;
  tarn_fault fault = expand(payload, planes, count * width, invalid);
  if (fault) return fault;
  if (width == 4) {
    uint32_t *values = (uint32_t *)tile->values;
    for (size_t i = 0; i < count; i++) values[i] = gather(planes, count, i);
  } else {
    uint64_t *values = (uint64_t *)tile->values;
    for (size_t i = 0; i < count; i++) {
      values[i] = gather(planes, count, i) | (uint64_t)gather(planes + 4 * count, count, i) << 32;
    }
  }
  return NULL;
}
