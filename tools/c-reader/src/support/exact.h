/* Keeps floating-point arithmetic as the format defines it, whatever flags the host project uses.
 * Every source file includes it before any other header. */
#ifndef TARN_EXACT_H
#define TARN_EXACT_H

#if defined(__clang__)
#pragma float_control(precise, on)
#pragma clang fp contract(off)
#elif defined(__GNUC__)
#pragma GCC optimize("no-fast-math", "fp-contract=off")
#elif defined(_MSC_VER)
#pragma float_control(precise, on)
#pragma fp_contract(off)
#else
#pragma STDC FP_CONTRACT OFF
#endif

#include <float.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if defined(FLT_EVAL_METHOD) && (FLT_EVAL_METHOD == 1 || FLT_EVAL_METHOD == 2)
#error "Tarn needs arithmetic without extended precision. On 32-bit x86, add -msse2 -mfpmath=sse."
#endif

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define TARN_SANITIZED
#endif
#endif

/* Forced inlining makes the kernels very slow to compile with sanitizers, and huge without -O. */
#if defined(__OPTIMIZE__) && !defined(TARN_SANITIZED) && !defined(__SANITIZE_ADDRESS__)
#define TARN_ALWAYS __attribute__((always_inline))
#else
#define TARN_ALWAYS
#endif
#define TARN_INLINE static inline TARN_ALWAYS

#ifdef __GNUC__
#define TARN_LIKELY(condition) __builtin_expect(!!(condition), 1)
#else
#define TARN_LIKELY(condition) (condition)
#endif

/* A rounded product, for use in a sum. With -ffp-contract=fast Clang ignores the pragma, so the
 * product is hidden from it. */
static inline double tarn_product(double a, double b) {
  double product = a * b;
#if defined(__clang__) && (defined(__x86_64__) || defined(__i386__))
  __asm__("" : "+x"(product));
#elif defined(__clang__) && defined(__aarch64__)
  __asm__("" : "+w"(product));
#elif defined(__clang__)
  __asm__("" : "+m"(product));
#endif
  return product;
}

static inline float tarn_f32_of(uint32_t bits) {
  float value;
  memcpy(&value, &bits, sizeof value);
  return value;
}

static inline double tarn_f64_of(uint64_t bits) {
  double value;
  memcpy(&value, &bits, sizeof value);
  return value;
}

static inline uint32_t tarn_f32_bits(float value) {
  uint32_t bits;
  memcpy(&bits, &value, sizeof bits);
  return bits;
}

static inline uint64_t tarn_f64_bits(double value) {
  uint64_t bits;
  memcpy(&bits, &value, sizeof bits);
  return bits;
}

/* These tests look at bits, so that -ffinite-math-only cannot remove them. */
static inline bool tarn_is_nan(double value) {
  return tarn_f64_bits(value) << 1 > UINT64_C(0x7FF) << 53;
}

static inline bool tarn_is_finite(double value) {
  return tarn_f64_bits(value) << 1 < UINT64_C(0x7FF) << 53;
}

static inline bool tarn_is_within(double value, double least, double greatest) {
  return !tarn_is_nan(value) && value >= least && value <= greatest;
}

#endif
