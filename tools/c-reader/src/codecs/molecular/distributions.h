/* The 472 distributions of spec/codecs/molecular.md, built on first use. */
#ifndef TARN_MOLECULAR_DISTRIBUTIONS_H
#define TARN_MOLECULAR_DISTRIBUTIONS_H

#include "../../coding/ans.h"

enum { TARN_DISTRIBUTIONS = 472 };

/* It starts as zeros. */
typedef struct tarn_distributions {
  bool built[TARN_DISTRIBUTIONS];
  tarn_ans_table tables[TARN_DISTRIBUTIONS];
} tarn_distributions;

typedef struct tarn_symbol_code {
  uint16_t choice;    /* The index of its table, for phase 0. */
  uint8_t phase_mask; /* 3 if the tables of the other phases follow that one, else 0. */
  uint8_t shift;
} tarn_symbol_code;

tarn_symbol_code tarn_residual_code(tarn_distributions *all, unsigned table, bool free_atom);
tarn_symbol_code tarn_turn_code(tarn_distributions *all, unsigned selector);
tarn_symbol_code tarn_face_code(tarn_distributions *all, unsigned selector);

#endif
