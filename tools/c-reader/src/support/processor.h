/* Code that is compiled a second time for AVX2, and chosen when the processor has it. */
#ifndef TARN_PROCESSOR_H
#define TARN_PROCESSOR_H

#include "exact.h"

#if defined(__GNUC__) && defined(__x86_64__) && !defined(TARN_SCALAR) && !defined(TARN_NO_AVX2)
#define TARN_MAY_HAVE_AVX2
#define TARN_FOR_AVX2 __attribute__((target("avx2,bmi2")))
#define TARN_HAS_AVX2() (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2"))
#else
#define TARN_FOR_AVX2
#define TARN_HAS_AVX2() false
#endif

#endif
