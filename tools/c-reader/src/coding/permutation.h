/* Permutations (spec/coding/permutation.md). */
#ifndef TARN_PERMUTATION_H
#define TARN_PERMUTATION_H

#include "arithmetic.h"

typedef struct tarn_permutation {
  unsigned code;
  uint32_t size;
  tarn_adaptive differences;
  uint32_t *order, *pool;
} tarn_permutation;

/* Both report faults through the coder. `order` is valid while it has none. */
tarn_permutation tarn_start_permutations(tarn_coder *coder, unsigned code, size_t size);
void tarn_read_permutation(tarn_coder *coder, tarn_permutation *permutation);

#endif
