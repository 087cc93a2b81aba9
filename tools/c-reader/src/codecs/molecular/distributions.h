/* The 472 distributions of spec/codecs/molecular.md, built on first use. */
#ifndef TARN_MOLECULAR_DISTRIBUTIONS_H
#define TARN_MOLECULAR_DISTRIBUTIONS_H

#include "kernels.h"

enum { TARN_DISTRIBUTIONS = 472 };

/* It starts as zeros. */
typedef struct tarn_distributions {
  uint32_t entries[TARN_DISTRIBUTIONS * TARN_ANS_STATES];
  bool built[TARN_DISTRIBUTIONS];
} tarn_distributions;

typedef struct tarn_symbol_code {
  uint32_t table;     /* Where its table for phase 0 starts among the entries. */
  uint8_t phase_mask; /* 3 if the tables of the other phases follow that one, else 0. */
  uint8_t shift;
} tarn_symbol_code;

tarn_symbol_code tarn_residual_code(tarn_distributions *all, unsigned table, bool free_atom);
/* Those of a bonded rule's selector, if it has one, and residuals. Returns how many there are. */
size_t tarn_codes_of_rule(tarn_distributions *all, const tarn_rule *rule,
                          tarn_symbol_code codes[4]);

static inline tarn_symbol_job tarn_job_of_code(const tarn_distributions *all,
                                               tarn_symbol_code code) {
  tarn_symbol_job job = {all->entries + code.table, NULL, NULL, code.shift};
  return job;
}

#endif
