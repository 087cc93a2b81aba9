/* spec/codecs/zstd.md */
#include "../coding/libraries.h"

tarn_fault tarn_decode_zstd(const tarn_tile *tile, tarn_fields payload) {
  return tarn_decode_planes(tile, payload, tarn_expand_zstd, "zstd.frame or zstd.length");
}
