/* What all.h asks of a processor, for the eight lanes of AVX2. */
#include <immintrin.h>

#define LANES 8
#define KERNEL static __attribute__((target("avx2,bmi2")))
#undef TARN_INLINE
#define TARN_INLINE KERNEL inline TARN_ALWAYS
#include "vector_types.h"

TARN_INLINE bool any(masks a) {
  return _mm256_movemask_ps((__m256)a) != 0;
}

TARN_INLINE floats choose(masks condition, floats then, floats otherwise) {
  return _mm256_blendv_ps(otherwise, then, (__m256)condition);
}

TARN_INLINE words choose_words(masks condition, words then, words otherwise) {
  return (words)choose(condition, (floats)then, (floats)otherwise);
}

TARN_INLINE floats square_root(floats x) {
  return _mm256_sqrt_ps(x);
}
TARN_INLINE words zip_low(words a, words b) {
  return (words)_mm256_unpacklo_epi32((__m256i)a, (__m256i)b);
}
TARN_INLINE words zip_high(words a, words b) {
  return (words)_mm256_unpackhi_epi32((__m256i)a, (__m256i)b);
}

TARN_INLINE words permuted(words x, words lanes) {
  return (words)_mm256_permutevar8x32_epi32((__m256i)x, (__m256i)lanes);
}

TARN_INLINE words join_quads(const uint32_t *const *quads) {
  __m256i x = _mm256_castsi128_si256(_mm_loadu_si128((const __m128i *)quads[0]));
  return (words)_mm256_inserti128_si256(x, _mm_loadu_si128((const __m128i *)quads[1]), 1);
}

TARN_INLINE void split_quads(words x, uint32_t *const *quads) {
  _mm_storeu_si128((__m128i *)quads[0], _mm256_castsi256_si128((__m256i)x));
  _mm_storeu_si128((__m128i *)quads[1], _mm256_extracti128_si256((__m256i)x, 1));
}

TARN_INLINE words close_gaps(words x) {
  const words lanes = {0, 1, 2, 4, 5, 6, 0, 0};
  return permuted(x, lanes);
}
