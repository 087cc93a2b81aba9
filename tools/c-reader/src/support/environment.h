/* The host may trap on exceptions, round otherwise or flush subnormal numbers to zero. Arithmetic
 * that has to be exact runs between these two calls, in a function of another file. */
#ifndef TARN_ENVIRONMENT_H
#define TARN_ENVIRONMENT_H

#include "exact.h"

#if defined(__GNUC__) && defined(__x86_64__)

/* Much cheaper than fenv.h, which also handles the x87 unit. */
typedef unsigned tarn_environment;

static inline tarn_environment tarn_enter_default_environment(void) {
  tarn_environment host = __builtin_ia32_stmxcsr();
  __builtin_ia32_ldmxcsr(0x1F80);
  return host;
}

static inline void tarn_restore_environment(tarn_environment host) {
  __builtin_ia32_ldmxcsr(host);
}

#else

#include <fenv.h>

typedef fenv_t tarn_environment;

static inline tarn_environment tarn_enter_default_environment(void) {
  fenv_t host;
  fegetenv(&host);
  fesetenv(FE_DFL_ENV);
  return host;
}

static inline void tarn_restore_environment(tarn_environment host) {
  fesetenv(&host);
}

#endif

#endif
