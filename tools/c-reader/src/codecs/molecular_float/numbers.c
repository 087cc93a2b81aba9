#include "numbers.h"

static const double tens[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                              1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                              1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
static const uint64_t whole_tens[] = {
    1,           10,           100,           1000,           10000,
    100000,      1000000,      10000000,      100000000,      1000000000,
    10000000000, 100000000000, 1000000000000, 10000000000000, 100000000000000};

TARN_INLINE uint32_t magnitude_of(uint32_t point) {
  return point ^ (0 - (point >> 31));
}

TARN_INLINE double with_sign_of(uint32_t point, double magnitude) {
  return tarn_f64_of(tarn_f64_bits(magnitude) | (uint64_t)(point >> 31) << 63);
}

/* The digits that a magnitude of `length` digits lacks; none if it is 0. */
TARN_INLINE unsigned tail_length(unsigned digits, unsigned length) {
  return length - 1 < digits ? digits - length : 0;
}

TARN_INLINE double whole_number(const tarn_float_model *model, tarn_bits *tails, uint32_t point) {
  int64_t high = (int32_t)point * ((int64_t)1 << model->digits);
  return (double)(high + (int64_t)tarn_read_bits(tails, model->digits));
}

TARN_INLINE double binary_number(const tarn_float_model *model, tarn_bits *tails, uint32_t point) {
  uint64_t m = magnitude_of(point);
  unsigned t = tail_length(model->digits, tarn_bit_length(m));
  double scale = tarn_f64_of((uint64_t)(1023 - model->places - (int)t) << 52);
  return with_sign_of(point, (double)(int64_t)(m << t | tarn_read_bits(tails, t)) * scale);
}

TARN_INLINE uint64_t below_ten(tarn_bits *tails, unsigned t) {
  unsigned k = t * 1701 >> 9; /* log2(10^t), rounded down. */
  uint64_t shorts = (UINT64_C(2) << k) - whole_tens[t], word = tarn_peek_bits(tails);
  uint64_t n = word & ((UINT64_C(1) << k) - 1), is_long = n >= shorts;
  tails->position += k + is_long;
  return n + (word >> k & is_long) * ((UINT64_C(1) << k) - shorts);
}

TARN_INLINE double decimal_number(const tarn_float_model *model, tarn_bits *tails, uint32_t point) {
  uint64_t m = magnitude_of(point);
  unsigned length = tarn_bit_length(m) * 1233 >> 12; /* Its decimal digits, or one fewer. */
  unsigned t = tail_length(model->digits, length + (m >= whole_tens[length]));
  double n = (double)(int64_t)(m * whole_tens[t] + below_ten(tails, t));
  int e = model->places + (int)t;
  return with_sign_of(point, e >= 0 ? n / tens[e] : n * tens[-e]);
}

TARN_INLINE void read_each(const tarn_float_model *shared, unsigned kind, tarn_bits *tails,
                           const uint32_t *points, const uint32_t *before, size_t count,
                           double *numbers) {
  const tarn_float_model model = *shared;
  tarn_bits in = *tails;
  for (size_t i = 0; i < count; i++) {
    if (before && points[i] == before[i]) continue;
    numbers[i] = kind == TARN_WHOLE    ? whole_number(&model, &in, points[i])
                 : kind == TARN_BINARY ? binary_number(&model, &in, points[i])
                                       : decimal_number(&model, &in, points[i]);
  }
  *tails = in;
}

void tarn_update_numbers(const tarn_float_model *model, tarn_bits *tails, const uint32_t *points,
                         const uint32_t *before, size_t count, double *numbers) {
  read_each(model, model->kind, tails, points, before, count, numbers);
}

/* False, with nothing read, if a number has too many digits for a float. */
static bool read_as_floats(const tarn_float_model *model, const tarn_kernels *kernels,
                           tarn_bits *tails, const uint32_t *points, size_t count,
                           double *numbers) {
  uint32_t floats[TARN_FLOAT_CHUNK];
  tarn_bits in = *tails;
  if (!kernels->read_tails(&in, model->digits, model->places, points, count, floats)) return false;
  for (size_t i = 0; i < count; i++) numbers[i] = tarn_f32_of(floats[i]);
  *tails = in;
  return true;
}

void tarn_read_numbers(const tarn_float_model *model, const tarn_kernels *kernels, tarn_bits *tails,
                       const uint32_t *points, size_t count, double *numbers) {
  if (model->kind == TARN_WHOLE && model->digits == 0) {
    for (size_t i = 0; i < count; i++) numbers[i] = (int32_t)points[i];
  } else if (model->kind == TARN_WHOLE) {
    read_each(model, TARN_WHOLE, tails, points, NULL, count, numbers);
  } else if (model->kind == TARN_DECIMAL) {
    read_each(model, TARN_DECIMAL, tails, points, NULL, count, numbers);
  } else if (!tarn_has_short_tails(model) ||
             !read_as_floats(model, kernels, tails, points, count, numbers)) {
    read_each(model, TARN_BINARY, tails, points, NULL, count, numbers);
  }
}

static void leave_cell(const tarn_cell *cell, size_t count, double *y) {
  for (size_t i = 0; i < count; i += 3) {
    double u = y[i], v = y[i + 1], w = y[i + 2];
    for (size_t k = 0; k < 3; k++) {
      double z = cell->origin[k] + tarn_product(u, cell->edges[0][k]) +
                 tarn_product(v, cell->edges[1][k]) + tarn_product(w, cell->edges[2][k]);
      y[i + k] = tarn_is_nan(z) ? 0 : z;
    }
  }
}

void tarn_apply_steps(const tarn_float_model *model, const tarn_cell *cell, size_t count,
                      double *y) {
  for (const tarn_float_step *step = model->steps; step < model->steps + model->step_count;
       step++) {
    double operand = step->operand;
    if (step->operation == TARN_MULTIPLY) {
      for (size_t i = 0; i < count; i++) y[i] = y[i] * operand;
    } else if (step->operation == TARN_DIVIDE) {
      for (size_t i = 0; i < count; i++) y[i] = y[i] / operand;
    } else if (step->operation == TARN_ADD) {
      for (size_t i = 0; i < count; i++) y[i] = y[i] + operand;
    } else {
      leave_cell(cell, count, y);
    }
    if (!step->narrows) continue;
    for (size_t i = 0; i < count; i++) y[i] = (float)y[i];
  }
}
