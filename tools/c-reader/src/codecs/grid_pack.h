/* What the decoder and the encoder of spec/codecs/grid-pack.md share. */
#ifndef TARN_GRID_PACK_H
#define TARN_GRID_PACK_H

#include "../support/exact.h"

enum { TARN_GRID_PACK_MAX_WIDTH = 48 };

/* The largest odd number whose cube is below 2^width. */
static inline uint64_t tarn_grid_pack_radix(unsigned width) {
  uint64_t r = 1;
  for (uint64_t bit = 1 << 15; bit > 1; bit >>= 1) {
    if ((r + bit) * (r + bit) * (r + bit) < UINT64_C(1) << width) r += bit;
  }
  return r;
}

#endif
