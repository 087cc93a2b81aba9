/* What all.h asks of a processor, for the sixteen lanes of AVX-512. */
#ifndef __clang__
/* G++ 12 warns of the undefined registers within its own intrinsics. */
#pragma GCC diagnostic ignored "-Wuninitialized"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <immintrin.h>

#define LANES 16
#define KERNEL static __attribute__((target("avx2,bmi2,avx512f,avx512dq,avx512vl")))
#undef TARN_INLINE
#define TARN_INLINE KERNEL inline TARN_ALWAYS
#include "vector_types.h"

typedef __mmask16 masks;

TARN_INLINE masks not_below(floats x, floats y) {
  return _mm512_cmp_ps_mask(x, y, _CMP_GE_OQ);
}
TARN_INLINE masks less(words x, words y) {
  return _mm512_cmplt_epi32_mask((__m512i)x, (__m512i)y);
}
TARN_INLINE masks equal(words x, words y) {
  return _mm512_cmpeq_epi32_mask((__m512i)x, (__m512i)y);
}
TARN_INLINE masks both(masks a, masks b) {
  return _kand_mask16(a, b);
}
TARN_INLINE masks either(masks a, masks b) {
  return _kor_mask16(a, b);
}
TARN_INLINE bool any(masks a) {
  return a != 0;
}

TARN_INLINE floats choose(masks condition, floats then, floats otherwise) {
  return _mm512_mask_blend_ps(condition, otherwise, then);
}

TARN_INLINE words choose_words(masks condition, words then, words otherwise) {
  return (words)_mm512_mask_blend_epi32(condition, (__m512i)otherwise, (__m512i)then);
}

TARN_INLINE floats square_root(floats x) {
  return _mm512_sqrt_ps(x);
}
TARN_INLINE words zip_low(words a, words b) {
  return (words)_mm512_unpacklo_epi32((__m512i)a, (__m512i)b);
}
TARN_INLINE words zip_high(words a, words b) {
  return (words)_mm512_unpackhi_epi32((__m512i)a, (__m512i)b);
}

TARN_INLINE words permuted(words x, words lanes) {
  return (words)_mm512_permutexvar_epi32((__m512i)lanes, (__m512i)x);
}

/* The same from the 32 lanes of two registers. */
TARN_INLINE words permuted_pair(words x, words y, words lanes) {
  return (words)_mm512_permutex2var_epi32((__m512i)x, (__m512i)lanes, (__m512i)y);
}

TARN_INLINE words join_quads(const uint32_t *const *quads) {
  __m512i x = _mm512_castsi128_si512(_mm_loadu_si128((const __m128i *)quads[0]));
  x = _mm512_inserti32x4(x, _mm_loadu_si128((const __m128i *)quads[1]), 1);
  x = _mm512_inserti32x4(x, _mm_loadu_si128((const __m128i *)quads[2]), 2);
  return (words)_mm512_inserti32x4(x, _mm_loadu_si128((const __m128i *)quads[3]), 3);
}

TARN_INLINE void split_quads(words x, uint32_t *const *quads) {
  _mm_storeu_si128((__m128i *)quads[0], _mm512_castsi512_si128((__m512i)x));
  _mm_storeu_si128((__m128i *)quads[1], _mm512_extracti32x4_epi32((__m512i)x, 1));
  _mm_storeu_si128((__m128i *)quads[2], _mm512_extracti32x4_epi32((__m512i)x, 2));
  _mm_storeu_si128((__m128i *)quads[3], _mm512_extracti32x4_epi32((__m512i)x, 3));
}

TARN_INLINE words close_gaps(words x) {
  const words lanes = {0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0};
  return permuted(x, lanes);
}
