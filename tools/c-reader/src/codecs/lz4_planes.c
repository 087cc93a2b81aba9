/* spec/codecs/lz4.md */
#include "../coding/libraries.h"

tarn_fault tarn_decode_lz4(const tarn_tile *tile, tarn_fields payload) {
  return tarn_decode_planes(tile, payload, tarn_expand_lz4, "lz4.block or lz4.length");
}
