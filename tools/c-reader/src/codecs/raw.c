/* spec/codecs/raw.md */
#include "codec.h"

tarn_fault tarn_decode_raw(const tarn_tile *tile, tarn_fields payload) {
  size_t count = tarn_value_count(tile), width = tarn_value_size(tile->type);
  if (payload.left != count * width) return "raw.length";
  if (width == 1) {
    memcpy(tile->values, payload.at, count);
  } else if (width == 4) {
    uint32_t *values = (uint32_t *)tile->values;
    for (size_t i = 0; i < count; i++) values[i] = tarn_load32(payload.at + 4 * i);
  } else {
    uint64_t *values = (uint64_t *)tile->values;
    for (size_t i = 0; i < count; i++) values[i] = tarn_load64(payload.at + 8 * i);
  }
  return NULL;
}
