/* What the modes of spec/codecs/float-predict.md share. */
#ifndef TARN_FLOAT_PREDICT_H
#define TARN_FLOAT_PREDICT_H

#include "../support/bits.h"
#include "codec.h"

/* unzigzag(code(k)), as a word that wraps round. */
static inline uint64_t tarn_read_rice(tarn_bits *in, unsigned k) {
  unsigned zeros = tarn_read_unary(in, 65 - k);
  unsigned plain = zeros < 4 ? k : k + zeros - 2;
  uint64_t code = (uint64_t)(zeros < 4 ? zeros : 1) << plain | tarn_read_long_bits(in, plain);
  return (uint64_t)tarn_unzigzag(code);
}

/* Mode 3, from the field after the mode. */
tarn_decoder tarn_decode_decimals;

#endif
