/* The box quantiser (spec/coding/box.md). */
#ifndef TARN_BOX_H
#define TARN_BOX_H

#include "../codecs/codec.h"

typedef struct tarn_axis {
  double origin, step;
} tarn_axis;

typedef struct tarn_box {
  size_t components, boxes;
  unsigned max_bits;
  uint8_t *bits;
  tarn_axis *axes;
} tarn_box;

/* The tile's model, or NULL if it has none that fits. */
const tarn_box *tarn_box_of(const tarn_tile *tile);

static inline const tarn_axis *tarn_box_axes(const tarn_box *box, size_t frame) {
  return box->axes + (box->boxes == 1 ? 0 : frame) * box->components;
}

/* Stores the values that one frame's bin numbers stand for. */
void tarn_restore_frame(const tarn_tile *tile, size_t frame, const uint32_t *bins);

#endif
