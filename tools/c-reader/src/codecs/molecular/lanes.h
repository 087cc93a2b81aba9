/* Several floats that are worked on at once, each exactly as a single one would be. Compilers
 * without vector types, and builds with TARN_SCALAR, get one lane. */
#ifndef TARN_MOLECULAR_LANES_H
#define TARN_MOLECULAR_LANES_H

#include "../../support/exact.h"

#include <math.h>

#if defined(__GNUC__) && !defined(TARN_SCALAR) && (defined(__SSE2__) || defined(__aarch64__))

#ifndef LANES
#define LANES 4
#endif
typedef float floats __attribute__((vector_size(4 * LANES)));
typedef int32_t masks __attribute__((vector_size(4 * LANES)));

TARN_INLINE floats choose(masks condition, floats then, floats otherwise) {
  return (floats)((condition & (masks)then) | (~condition & (masks)otherwise));
}

TARN_INLINE floats magnitude(floats x) {
  return (floats)((masks)x & INT32_MAX);
}

/* Keeps the compiler from fusing the operation that made `x` with the next, whatever its flags. */
TARN_INLINE floats rounded(floats x) {
#ifdef __SSE2__
  __asm__("" : "+x"(x));
#else
  __asm__("" : "+w"(x));
#endif
  return x;
}

TARN_INLINE floats root(floats x) {
  x = magnitude(x);
#if LANES == 8
  return rounded(__builtin_ia32_sqrtps256(x));
#elif defined(__SSE2__)
  return rounded(__builtin_ia32_sqrtps(x));
#else
  __asm__("fsqrt %0.4s, %0.4s" : "+w"(x));
  return x;
#endif
}

#else

#define LANES 1
typedef float floats;
typedef bool masks;

TARN_INLINE floats choose(masks condition, floats then, floats otherwise) {
  return condition ? then : otherwise;
}

TARN_INLINE floats magnitude(floats x) {
  return fabsf(x);
}

TARN_INLINE floats rounded(floats x) {
#ifdef __GNUC__
  __asm__("" : "+g"(x));
#endif
  return x;
}

TARN_INLINE floats root(floats x) {
  return rounded(sqrtf(fabsf(x)));
}

#endif

TARN_INLINE floats all(float x) {
  floats zero = {0};
  return x - zero;
}

TARN_INLINE floats times(floats a, floats b) {
  return rounded(a * b);
}

TARN_INLINE floats load(const float *from) {
  floats x;
  memcpy(&x, from, sizeof x);
  return x;
}

TARN_INLINE void store(float *to, floats x) {
  memcpy(to, &x, sizeof x);
}

#endif
