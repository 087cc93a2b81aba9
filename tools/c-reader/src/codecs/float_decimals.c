/* spec/codecs/float-predict.md, "Mode 3". */
#include "float_predict.h"

#include <math.h>

enum { NO_SOURCE, ATOM_BEFORE, FRAME_BEFORE, TWO_FRAMES, NOT_DECIMAL = 23 };

static const double tens[NOT_DECIMAL] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                         1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                         1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

static double prediction(const tarn_tile *tile, const uint64_t *value, size_t column,
                         unsigned source) {
  if (source == NO_SOURCE) return 0.0;
  if (source == ATOM_BEFORE)
    return column >= tile->components ? tarn_f64_of(*(value - tile->components)) : 0.0;
  size_t columns = tile->atoms * tile->components;
  double last = tarn_f64_of(*(value - columns));
  return source == FRAME_BEFORE ? last : last + (last - tarn_f64_of(*(value - 2 * columns)));
}

static uint64_t units(double predicted, double ten) {
  double u = tarn_product(predicted, ten);
  return tarn_is_finite(u) && fabs(u) < 9007199254740992.0 ? (uint64_t)(int64_t)floor(u + 0.5) : 0;
}

tarn_fault tarn_decode_decimals(const tarn_tile *tile, tarn_fields payload) {
  int most = (int)tarn_varint_in(&payload, 0, 56);
  if (payload.failed || tile->type != TARN_TILE_F64) return "float-predict.header";
  size_t columns = tile->atoms * tile->components;
  uint8_t *places = TARN_TAKE(tile->scratch, uint8_t, columns); /* Each column's latest. */
  if (!places) return tarn_out_of_memory;

  tarn_bits in = tarn_bits_of(payload);
  uint64_t *value = (uint64_t *)tile->values;
  for (size_t f = 0; f < tile->frames && !tarn_bits_failed(&in); f++) {
    unsigned source = (unsigned)tarn_read_bits(&in, 2);
    int level = (int)tarn_read_bits(&in, 8);
    if (source > f + 1) return "float-predict.decimal";
    for (size_t i = 0; i < columns; i++, value++) {
      uint64_t e = source >= FRAME_BEFORE  ? places[i]
                   : i >= tile->components ? places[i - tile->components]
                                           : 0u;
      e += tarn_read_rice(&in, 0);
      if (e > NOT_DECIMAL) return "float-predict.decimal";
      places[i] = (uint8_t)e;
      if (e == NOT_DECIMAL) {
        *value = tarn_read_long_bits(&in, 64);
        continue;
      }
      int k = level - 128 + (int)(e * 851 >> 8);
      uint64_t residual = tarn_read_rice(&in, (unsigned)(k < 0 ? 0 : k > most ? most : k));
      uint64_t whole = units(prediction(tile, value, i, source), tens[e]) + residual;
      *value = tarn_f64_bits((double)(int64_t)whole / tens[e]);
    }
  }
  return tarn_bits_ended(&in) ? NULL : "float-predict.code or float-predict.length";
}
