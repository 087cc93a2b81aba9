/* Decodes a tile of spec/codecs/molecular-float.md frame by frame, on top of molecular's decoder.
 */
#ifndef TARN_MOLECULAR_FLOAT_DECODER_H
#define TARN_MOLECULAR_FLOAT_DECODER_H

#include "numbers.h"

#define TARN_BLANK UINT32_MAX

typedef struct tarn_exceptions {
  tarn_bits in;
  unsigned order;
  uint64_t left;
  size_t next; /* The position of the first of those, among the kept values of the tile. */
} tarn_exceptions;

typedef struct tarn_molecular_float {
  tarn_arena arena;
  tarn_tile tile;
  size_t most_frames; /* That the memory serves. */
  const tarn_float_model *model;
  void *inner; /* The decoder of the points. */

  bool holds;
  size_t kept_atoms;
  uint32_t
      *kept_index; /* If the model has blanks: each atom's place among the kept, or TARN_BLANK. */
  tarn_cell *own_cells;
  const tarn_cell **own_cell_list;
  tarn_bits tails;
  tarn_exceptions exceptions;

  size_t frame; /* The next one. */
  /* Of the kept atoms in the last frame. The second and third are there only for `holds`. */
  uint32_t *points, *points_before;
  double *numbers;
  void *values;
} tarn_molecular_float;

/* Reads a payload up to its points, and starts the decoder of those. */
tarn_fault tarn_start_float_payload(tarn_molecular_float *decoder, tarn_fields payload);

/* Both return false if an exception lies beyond the `total` values of the kept atoms. */
bool tarn_start_exceptions(tarn_exceptions *exceptions, tarn_fields section, size_t total);
/* Changes the `count` values from position `first` on, which have `size` bytes each. */
bool tarn_apply_exceptions(tarn_exceptions *exceptions, size_t total, size_t first, size_t count,
                           size_t size, void *values);

#endif
