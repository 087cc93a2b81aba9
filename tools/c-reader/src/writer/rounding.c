/* Finds grid points, and measures what a reader will make of them (spec/container.md, "Tile"). */
#include "waiting.h"

#include "../container/convert.h"
#include "../support/processor.h"

#ifdef TARN_MAY_HAVE_AVX2
#include <immintrin.h>
#endif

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

#ifdef TARN_MAY_HAVE_AVX2

/* round_floats in one pass, for a multiple of 8. A point beyond 32 bits is found out as there. */
TARN_FOR_AVX2 static double round_eights(const float *values, size_t count, double resolution,
                                         int32_t *points) {
  const __m256d factor = _mm256_set1_pd(resolution);
  const __m256 spacing = _mm256_set1_ps(1 / (float)resolution);
  __m256i largest = _mm256_setzero_si256();
  for (size_t i = 0; i < count; i += 8) {
    __m128i low = _mm256_cvtpd_epi32(_mm256_cvtps_pd(_mm_loadu_ps(values + i)) * factor);
    __m128i high = _mm256_cvtpd_epi32(_mm256_cvtps_pd(_mm_loadu_ps(values + i + 4)) * factor);
    __m256i eight = _mm256_inserti128_si256(_mm256_castsi128_si256(low), high, 1);
    memcpy(points + i, &eight, sizeof eight);
    __m256 back = _mm256_cvtepi32_ps(eight) * spacing;
    __asm__("" : "+x"(back)); /* Or it may be fused with the subtraction. */
    __m256i move = (__m256i)(back - _mm256_loadu_ps(values + i)) & _mm256_set1_epi32(INT32_MAX);
    largest = _mm256_max_epu32(largest, move);
  }
  uint32_t lanes[8], most = 0;
  memcpy(lanes, &largest, sizeof lanes);
  for (size_t lane = 0; lane < 8; lane++) most = lanes[lane] > most ? lanes[lane] : most;
  return tarn_f32_of(most);
}

#endif

TARN_FOR_AVX2 static double round_batch_avx2(tarn_type type, const void *values, size_t count,
                                             double resolution, int32_t *points) {
#ifdef TARN_MAY_HAVE_AVX2
  if (type == TARN_F32 && count % 8 == 0)
    return round_eights((const float *)values, count, resolution, points);
#endif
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
