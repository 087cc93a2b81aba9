/* Finds grid points, and measures what a reader will make of them (spec/container.md, "Tile"). */
#include "waiting.h"

#include "../container/convert.h"
#include "../support/processor.h"

enum { BATCH = 1536 };

/* Adding 1.5 * 2^52 leaves the nearest integer in the low bits. A value beyond 32 bits, or a NaN,
 * gives some other point, which the comparison then finds out. */
TARN_INLINE int32_t point_of(double value, double resolution) {
  return (int32_t)(uint32_t)tarn_f64_bits(value * resolution + 6755399441055744.0);
}

/* Each returns the largest move. Moves are compared by their bits, which puts NaN above all. */
TARN_INLINE double round_floats(const float *values, size_t count, double resolution,
                                int32_t *points) {
  float spacing = 1 / (float)resolution;
  uint32_t largest = 0;
  for (size_t i = 0; i < count; i++) points[i] = point_of(values[i], resolution);
  float back[BATCH];
  for (size_t i = 0; i < count; i++) back[i] = (float)points[i] * spacing;
  for (size_t i = 0; i < count; i++) {
    uint32_t bits = tarn_f32_bits(back[i] - values[i]) & INT32_MAX;
    largest = bits > largest ? bits : largest;
  }
  return tarn_f32_of(largest);
}

TARN_INLINE double round_doubles(const double *values, size_t count, double resolution,
                                 int32_t *points) {
  int64_t largest = 0;
  for (size_t i = 0; i < count; i++) points[i] = point_of(values[i], resolution);
  for (size_t i = 0; i < count; i++) {
    double back = (double)points[i] / resolution;
    int64_t bits = (int64_t)(tarn_f64_bits(back - values[i]) & INT64_MAX);
    largest = bits > largest ? bits : largest;
  }
  return tarn_f64_of((uint64_t)largest);
}

TARN_INLINE double round_batch(tarn_type type, const void *values, size_t count, double resolution,
                               int32_t *points) {
  return type == TARN_F32 ? round_floats((const float *)values, count, resolution, points)
                          : round_doubles((const double *)values, count, resolution, points);
}

TARN_FOR_AVX2 static double round_batch_avx2(tarn_type type, const void *values, size_t count,
                                             double resolution, int32_t *points) {
  return round_batch(type, values, count, resolution, points);
}

/* Half a step and a margin for the type's own rounding. The margin grows fourfold at a time, so
 * that the metadata seldom changes. */
static double bound_of(double move, double step) {
  double margin = step / 2048;
  while (step / 2 + margin < move * (1 + 1e-6)) margin *= 4; /* The move was rounded too. */
  return step / 2 + margin;
}

/* The reader's own arithmetic has the last word on a claim that nothing is lost. */
static bool reads_back(tarn_type type, const void *values, size_t count, double resolution,
                       const int32_t *points) {
  double back[BATCH];
  tarn_conversion how = {type, type, resolution};
  tarn_convert(how, points, 0, count, back);
  return memcmp(back, values, count * tarn_size_of(type)) == 0;
}

bool tarn_to_grid(tarn_type type, const void *values, size_t count, double resolution, bool exact,
                  int32_t *points, double *bound) {
  double step = 1 / resolution, largest = 0;
  for (size_t first = 0; first < count; first += BATCH) {
    size_t size = count - first < BATCH ? count - first : (size_t)BATCH;
    const char *batch = (const char *)values + first * tarn_size_of(type);
    double move = TARN_HAS_AVX2() ? round_batch_avx2(type, batch, size, resolution, points + first)
                                  : round_batch(type, batch, size, resolution, points + first);
    if (!tarn_is_within(move, 0, 0.99 * step)) return false;
    if (exact && !reads_back(type, batch, size, resolution, points + first)) return false;
    if (move > largest) largest = move;
  }
  *bound = exact ? 0 : bound_of(largest, step);
  return true;
}
