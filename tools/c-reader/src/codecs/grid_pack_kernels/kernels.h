/* Vector code for the usual tiles of spec/codecs/grid-pack.md, which have groups of three. It gives
 * the bits of the plain decoder and encoder, which serve every other tile and processor.
 *
 * The kernels take a frame at a time, with a column in each lane. They keep the last frame in
 * PLANES: its x, its y and its z, `room` words apart. A reference is then a lane of the register
 * itself, of those just before it, or of the planes. */
#ifndef TARN_GRID_PACK_KERNELS_H
#define TARN_GRID_PACK_KERNELS_H

#include "../../support/bits.h"
#include "../../support/memory.h"
#include "../grid_pack.h"

/* A field fits a lane if its two lower digits are below 2^31. Its highest bits then tell the third
 * digit to within one. */
enum { TARN_WIDEST_IN_LANE = 46, TARN_LEADING_BITS = 24 };

/* The arrays have a word for each column, and zeros up to a whole register.
 *
 * The three values of a column without prediction count as a field too, whose radices are powers of
 * two. */
typedef struct tarn_triples {
  size_t count, room;
  const tarn_pack_descriptor *descriptors;
  uint32_t low[3];
  unsigned size[3];

  uint32_t *references;
  uint32_t *unpredicted; /* 1 for such a column. */
  uint32_t *widths;      /* 0 for a field that does not fit. */
  uint32_t *starts;      /* The sum of the widths before a column; and of all, after the last. */
  uint32_t *radices, *squares; /* What the second and the third digit count. */
  /* Floats. The second is for the leading bits of a field. */
  uint32_t *inverse_radices, *inverse_squares;
  uint32_t *planes;  /* Each has 16 words before it. */
  uint32_t *results; /* Three more planes, for the encoder. */
} tarn_triples;

enum { TARN_RANGE_LANES = 48 };

/* They need the default floating-point environment. */
typedef struct tarn_triple_kernels {
  void (*fill_planes)(const tarn_triples *t, const uint32_t *frame, uint32_t *planes);
  /* Decodes a frame other than the first. */
  void (*read_frame)(const tarn_triples *t, tarn_bits *in, uint32_t *frame);

  /* Lowers and raises the bounds by each TARN_RANGE_LANES values in turn, which fill `count`. */
  void (*widen_ranges)(const uint32_t *values, size_t count, int32_t *lows, int32_t *highs);
  /* For the columns from 16 on: the least cost of the references from 1 to 15, with that reference
   * in its low four bits. One sample frame is in the planes, and the other in the results. */
  void (*find_nearest)(const tarn_triples *t, uint32_t *costs);
  /* Gives each column's largest difference in a frame. The first two planes of the results gather
   * the largest of all frames, and the sum of all sizes. */
  void (*measure_frame)(const tarn_triples *t, const uint32_t *frame, uint32_t *distances);
  /* For a frame other than the first. The highest bit marks an escape, or a field that does not
   * fit. */
  void (*make_fields)(const tarn_triples *t, const uint32_t *frame, uint64_t *even, uint64_t *odd);
} tarn_triple_kernels;

enum { TARN_MOST_TRIPLE_KERNELS = 3 };

/* Lists the sets that this processor can run: NULL, for the plain code, and then to the fastest. */
size_t tarn_list_triple_kernels(const tarn_triple_kernels *sets[TARN_MOST_TRIPLE_KERNELS]);
const tarn_triple_kernels *tarn_fastest_triple_kernels(void);

extern const tarn_triple_kernels tarn_avx2_triple_kernels, tarn_avx512_triple_kernels;

/* False if memory ran out. */
bool tarn_make_triples(tarn_triples *t, const tarn_pack_descriptor *descriptors, size_t count,
                       tarn_arena *arena);
/* Fills the arrays from the descriptors and sizes. False if so many columns do not fit a lane that
 * the plain code is quicker. */
bool tarn_describe_triples(tarn_triples *t);

#endif
