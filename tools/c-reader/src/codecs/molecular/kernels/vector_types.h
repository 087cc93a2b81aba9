/* What the vector types of GCC and Clang give on any processor. */
typedef float floats __attribute__((vector_size(4 * LANES)));
typedef uint32_t words __attribute__((vector_size(4 * LANES)));
typedef int32_t signed_words __attribute__((vector_size(4 * LANES)));

TARN_INLINE floats as_floats(words x) {
  return (floats)x;
}
TARN_INLINE words as_words(floats x) {
  return (words)x;
}
TARN_INLINE floats to_floats(words x) {
  return __builtin_convertvector((signed_words)x, floats);
}
TARN_INLINE words truncated(floats x) {
  return (words) __builtin_convertvector(x, signed_words);
}
TARN_INLINE words shift_signed(words x, int count) {
  return (words)((signed_words)x >> count);
}

/* Keeps the compiler from fusing the operation that made `x` with the next, whatever its flags. */
TARN_INLINE floats rounded(floats x) {
#if LANES == 16
  __asm__("" : "+v"(x));
#elif defined(__SSE2__)
  __asm__("" : "+x"(x));
#else
  __asm__("" : "+w"(x));
#endif
  return x;
}

/* AVX-512 has registers for masks. Elsewhere a lane of a mask is all ones or all zeros. */
#if LANES < 16
typedef signed_words masks;

TARN_INLINE masks not_below(floats x, floats y) {
  return x >= y;
}
TARN_INLINE masks less(words x, words y) {
  return (signed_words)x < (signed_words)y;
}
TARN_INLINE masks equal(words x, words y) {
  return x == y;
}
TARN_INLINE masks both(masks a, masks b) {
  return a & b;
}
TARN_INLINE masks either(masks a, masks b) {
  return a | b;
}
#endif
