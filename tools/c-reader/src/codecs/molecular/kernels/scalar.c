/* The kernels in one lane: the twin of all others, and what any C compiler can build. */
#include "../kernels.h"

#include <math.h>

#define LANES 1
#define KERNEL static
typedef float floats;
typedef uint32_t words;
typedef bool masks;

TARN_INLINE floats as_floats(words x) {
  return tarn_f32_of(x);
}
TARN_INLINE words as_words(floats x) {
  return tarn_f32_bits(x);
}
TARN_INLINE floats to_floats(words x) {
  return (float)(int32_t)x;
}
TARN_INLINE words truncated(floats x) {
  return (uint32_t)(int32_t)x;
}
TARN_INLINE words shift_signed(words x, int count) {
  return (uint32_t)((int32_t)x >> count);
}
TARN_INLINE masks not_below(floats x, floats y) {
  return x >= y;
}
TARN_INLINE masks less(words x, words y) {
  return (int32_t)x < (int32_t)y;
}
TARN_INLINE masks equal(words x, words y) {
  return x == y;
}
TARN_INLINE masks both(masks a, masks b) {
  return a && b;
}
TARN_INLINE masks either(masks a, masks b) {
  return a || b;
}
TARN_INLINE bool any(masks a) {
  return a;
}
TARN_INLINE floats choose(masks condition, floats then, floats otherwise) {
  return condition ? then : otherwise;
}
TARN_INLINE words choose_words(masks condition, words then, words otherwise) {
  return condition ? then : otherwise;
}

TARN_INLINE floats rounded(floats x) {
#ifdef __GNUC__
  __asm__("" : "+g"(x));
#endif
  return x;
}

TARN_INLINE floats square_root(floats x) {
  return sqrtf(x);
}

#include "all.h"

const tarn_kernels tarn_scalar_kernels = ALL_KERNELS("scalar");
