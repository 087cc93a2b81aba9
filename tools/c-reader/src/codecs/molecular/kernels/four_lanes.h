/* What all.h asks of a processor, for the four lanes of SSE2 or NEON. */
#define LANES 4
#define KERNEL static
#include "vector_types.h"

#ifdef __clang__
#define SHUFFLE(a, b, ...) __builtin_shufflevector(a, b, __VA_ARGS__)
#else
#define SHUFFLE(a, b, ...) __builtin_shuffle(a, b, __extension__(words){__VA_ARGS__})
#endif

TARN_INLINE bool any(masks a) {
  uint64_t halves[2];
  memcpy(halves, &a, sizeof halves);
  return (halves[0] | halves[1]) != 0;
}

TARN_INLINE words choose_words(masks condition, words then, words otherwise) {
  return ((words)condition & then) | (~(words)condition & otherwise);
}

TARN_INLINE floats choose(masks condition, floats then, floats otherwise) {
  return (floats)choose_words(condition, (words)then, (words)otherwise);
}

TARN_INLINE floats square_root(floats x) {
#ifdef __SSE2__
  return __builtin_ia32_sqrtps(x);
#else
  __asm__("fsqrt %0.4s, %0.4s" : "+w"(x));
  return x;
#endif
}

TARN_INLINE words zip_low(words a, words b) {
  return SHUFFLE(a, b, 0, 4, 1, 5);
}
TARN_INLINE words zip_high(words a, words b) {
  return SHUFFLE(a, b, 2, 6, 3, 7);
}

TARN_INLINE words join_quads(const uint32_t *const *quads) {
  words x;
  memcpy(&x, quads[0], sizeof x);
  return x;
}

TARN_INLINE void split_quads(words x, uint32_t *const *quads) {
  memcpy(quads[0], &x, sizeof x);
}
TARN_INLINE words close_gaps(words x) {
  return x;
}
