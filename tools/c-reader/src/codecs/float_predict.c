/* spec/codecs/float-predict.md */
#include "float_predict.h"

enum { STORED, EXPONENTS, PREDICTED, DECIMAL, MAX_ORDER = 16, MAX_SCALE = 4095 };

typedef struct decoder {
  void *values;
  size_t columns, components;
  unsigned width, mantissa_bits, dropped, order;
  uint64_t magnitude;
  int lift[MAX_ORDER];
  double weight[MAX_ORDER][MAX_ORDER];
  uint16_t *scale;
  tarn_bits in;
} decoder;

static inline uint64_t get(const decoder *d, size_t i) {
  return d->width == 32 ? ((const uint32_t *)d->values)[i] : ((const uint64_t *)d->values)[i];
}

static inline void put(const decoder *d, size_t i, uint64_t bits) {
  if (d->width == 32) {
    ((uint32_t *)d->values)[i] = (uint32_t)bits;
  } else {
    ((uint64_t *)d->values)[i] = bits;
  }
}

static inline double real(const decoder *d, size_t i) {
  return d->width == 32 ? (double)tarn_f32_of((uint32_t)get(d, i)) : tarn_f64_of(get(d, i));
}

static inline uint64_t rank(const decoder *d, uint64_t bits) {
  return (bits & d->magnitude) >> d->dropped ^ (0 - (bits >> (d->width - 1)));
}

static inline uint64_t from_rank(const decoder *d, uint64_t r) {
  uint64_t negative = 0 - (r >> 63);
  return ((r ^ negative) << d->dropped & d->magnitude) | (negative & (d->magnitude + 1));
}

static uint64_t unpredicted(decoder *d, size_t column) {
  uint64_t exponent = d->scale[column] + tarn_read_rice(&d->in, 0);
  uint64_t sign = tarn_read_bits(&d->in, 1);
  uint64_t mantissa = tarn_read_bits(&d->in, d->mantissa_bits - d->dropped) << d->dropped;
  return sign << (d->width - 1) | (exponent << d->mantissa_bits & d->magnitude) | mantissa;
}

static inline uint64_t prediction(const decoder *d, size_t frame, size_t column) {
  size_t i = frame * d->columns + column;
  if (frame == 0 || d->order == 0) return column >= d->components ? get(d, i - d->components) : 0;
  size_t taps = (frame < d->order ? frame : d->order) - 1, last = i - d->columns;
  if (taps == 0) return get(d, last);

  double sum = 0.0, newer = real(d, last);
  for (size_t j = 0; j < taps; j++) {
    double older = real(d, last - (j + 1) * d->columns);
    sum = sum + tarn_product(d->weight[taps][j], newer - older);
    newer = older;
  }
  double p = real(d, last) + sum;
  if (tarn_is_nan(p)) return get(d, last);
  uint64_t bits = d->width == 32 ? tarn_f32_bits((float)p) : tarn_f64_bits(p);
  return bits + (UINT64_C(1) << d->dropped >> 1);
}

static inline uint64_t predicted(decoder *d, size_t frame, size_t column) {
  uint64_t p = prediction(d, frame, column);
  int most = (int)(d->mantissa_bits - d->dropped) + 2;
  int k = d->scale[column] + (frame < d->order ? d->lift[frame] : 0) -
          (int)((p & d->magnitude) >> d->mantissa_bits);
  k = k < 0 ? 0 : k > most ? most : k;
  return from_rank(d, rank(d, p) + tarn_read_rice(&d->in, (unsigned)k));
}

static void read_filters(decoder *d, tarn_fields *in, size_t frames) {
  d->order = (unsigned)tarn_varint_in(in, 0, frames > MAX_ORDER ? (size_t)MAX_ORDER : frames - 1);
  for (unsigned t = 0; t < d->order; t++) {
    d->lift[t] = (int)tarn_svarint_in(in, -MAX_SCALE, MAX_SCALE);
    for (unsigned j = 0; j < t; j++) d->weight[t][j] = tarn_f32(in);
  }
}

static tarn_fault read_scales(decoder *d, tarn_arena *scratch) {
  d->scale = TARN_TAKE(scratch, uint16_t, d->columns);
  if (!d->scale) return tarn_out_of_memory;
  for (size_t i = 0; i < d->columns; i++) {
    uint64_t scale =
        (i >= d->components ? d->scale[i - d->components] : 0u) + tarn_read_rice(&d->in, 0);
    if (scale > MAX_SCALE) return "float-predict.scale";
    d->scale[i] = (uint16_t)scale;
  }
  return NULL;
}

tarn_fault tarn_decode_float_predict(const tarn_tile *tile, tarn_fields payload) {
  decoder d;
  memset(&d, 0, sizeof d);
  d.values = tile->values;
  d.components = tile->components;
  d.columns = tile->atoms * tile->components;
  d.width = tile->type == TARN_TILE_F32 ? 32 : 64;
  d.mantissa_bits = d.width == 32 ? 23 : 52;
  d.magnitude = (UINT64_C(1) << (d.width - 1)) - 1;

  uint64_t mode = tarn_varint_in(&payload, STORED, DECIMAL);
  if (mode == DECIMAL) return tarn_decode_decimals(tile, payload);
  if (mode != STORED) d.dropped = (unsigned)tarn_varint_in(&payload, 0, d.mantissa_bits);
  if (mode == PREDICTED) read_filters(&d, &payload, tile->frames);
  if (payload.failed) return "float-predict.header";

  d.in = tarn_bits_of(payload);
  tarn_fault fault = mode == STORED ? NULL : read_scales(&d, tile->scratch);
  if (fault) return fault;
  for (size_t f = 0; f < tile->frames && !tarn_bits_failed(&d.in); f++) {
    for (size_t i = 0; i < d.columns; i++) {
      put(&d, f * d.columns + i,
          mode == PREDICTED   ? predicted(&d, f, i)
          : mode == EXPONENTS ? unpredicted(&d, i)
                              : tarn_read_long_bits(&d.in, d.width));
    }
  }
  return tarn_bits_ended(&d.in) ? NULL : "float-predict.code or float-predict.length";
}
