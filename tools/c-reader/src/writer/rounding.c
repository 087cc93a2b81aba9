/* Finds grid points, and measures what a reader will make of them. */
#include "waiting.h"

#include "../container/convert.h"

enum { BATCH = 768 };

/* Adding 1.5 * 2^52 leaves the nearest integer in the low bits. A value beyond 32 bits, or a NaN,
 * gives some other point, which the comparison then finds out. */
#define TO_POINT(value) \
  (int32_t)(uint32_t) tarn_f64_bits(tarn_product((double)(value), resolution) + 6755399441055744.0)

/* Each returns the largest move. Moves are compared by their bits, which puts NaN above all. */
static double round_floats(const float *values, size_t count, double resolution, int32_t *points,
                           bool *same) {
  float back[BATCH];
  for (size_t i = 0; i < count; i++) points[i] = TO_POINT(values[i]);
  tarn_conversion how = {TARN_F32, TARN_F32, resolution};
  tarn_convert(how, points, 0, count, back);
  *same = memcmp(back, values, count * sizeof *values) == 0;
  int32_t largest = 0;
  for (size_t i = 0; i < count; i++) {
    int32_t bits = (int32_t)(tarn_f32_bits(back[i] - values[i]) & INT32_MAX);
    largest = bits > largest ? bits : largest;
  }
  return tarn_f32_of((uint32_t)largest);
}

static double round_doubles(const double *values, size_t count, double resolution, int32_t *points,
                            bool *same) {
  double back[BATCH];
  for (size_t i = 0; i < count; i++) points[i] = TO_POINT(values[i]);
  tarn_conversion how = {TARN_F64, TARN_F64, resolution};
  tarn_convert(how, points, 0, count, back);
  *same = memcmp(back, values, count * sizeof *values) == 0;
  uint64_t largest = 0;
  for (size_t i = 0; i < count; i++) {
    uint64_t bits = tarn_f64_bits(back[i] - values[i]) & INT64_MAX;
    largest = bits > largest ? bits : largest;
  }
  return tarn_f64_of(largest);
}

/* Half a step and a margin for the type's own rounding. The margin grows fourfold at a time, so
 * that the metadata seldom changes. */
static double bound_of(double error, double step) {
  double margin = step / 2048;
  while (step / 2 + margin < error * (1 + 1e-6)) margin *= 4; /* The error was rounded too. */
  return step / 2 + margin;
}

bool tarn_to_grid(tarn_type type, const void *values, size_t count, double resolution, bool exact,
                  int32_t *points, double *bound) {
  double step = 1 / resolution, largest = 0;
  for (size_t first = 0; first < count; first += BATCH) {
    size_t size = count - first < BATCH ? count - first : (size_t)BATCH;
    bool same;
    double error = type == TARN_F32 ? round_floats((const float *)values + first, size, resolution,
                                                   points + first, &same)
                                    : round_doubles((const double *)values + first, size,
                                                    resolution, points + first, &same);
    if (exact ? !same : !tarn_is_within(error, 0, 0.99 * step)) return false;
    if (error > largest) largest = error;
  }
  *bound = exact ? 0 : bound_of(largest, step);
  return true;
}
