/* From the numbers in a tile to those that the caller wants. */
#ifndef TARN_CONVERT_H
#define TARN_CONVERT_H

#include "../support/exact.h"
#include "tarn.h"

typedef struct tarn_conversion {
  tarn_type from, to;
  double resolution; /* If it is not 0, the input is the grid points of a `from` channel. */
} tarn_conversion;

static inline size_t tarn_size_of(tarn_type type) {
  return type == TARN_F64 || type == TARN_I64 ? 8 : 4;
}

/* Converts `count` numbers from the one at `first`, and returns the end of the output. */
void *tarn_convert(tarn_conversion how, const void *input, size_t first, size_t count,
                   void *output);

#endif
