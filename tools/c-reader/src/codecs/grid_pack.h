/* What the decoder and the encoder of spec/codecs/grid-pack.md share. */
#ifndef TARN_GRID_PACK_H
#define TARN_GRID_PACK_H

#include "codec.h"

enum { TARN_GRID_PACK_MAX_WIDTH = 48, TARN_GRID_PACK_MAX_REFERENCE = 15 };

typedef struct tarn_pack_descriptor {
  uint8_t reference, width;
} tarn_pack_descriptor;

/* The largest odd number whose cube is below 2^width. */
static inline uint32_t tarn_grid_pack_radix(unsigned width) {
  static const uint16_t radices[TARN_GRID_PACK_MAX_WIDTH + 1] = {
      1,    1,     1,     1,     1,     3,     3,     5,     5,     7,    9,    11,   15,
      19,   25,    31,    39,    49,    63,    79,    101,   127,   161,  203,  255,  321,
      405,  511,   645,   811,   1023,  1289,  1625,  2047,  2579,  3249, 4095, 5159, 6501,
      8191, 10321, 13003, 16383, 20641, 26007, 32767, 41285, 52015, 65535};
  return radices[width];
}

struct tarn_triple_kernels;

/* The values of a tile whose frames are `pitch` values apart. */
typedef struct tarn_pack_rows {
  const uint32_t *values;
  size_t pitch;
} tarn_pack_rows;

/* tarn_decode_grid_pack with those kernels, or with none. If there are `expected` values, it fails
 * unless it finds them, and the tile's own are only its working memory. */
tarn_fault tarn_decode_grid_pack_with(const struct tarn_triple_kernels *kernels,
                                      const tarn_tile *tile, tarn_fields payload,
                                      const tarn_pack_rows *expected);

#endif
