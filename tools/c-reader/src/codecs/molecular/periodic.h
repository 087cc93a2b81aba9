/* Periodic cells (spec/codecs/molecular.md). Points are unsigned here, so that sums wrap round. */
#ifndef TARN_MOLECULAR_PERIODIC_H
#define TARN_MOLECULAR_PERIODIC_H

#include "model.h"

typedef struct tarn_grid_point {
  uint32_t x, y, z;
} tarn_grid_point;

/* A box into which points are moved by whole edges. */
typedef struct tarn_fold {
  int32_t edges[3][3];
  uint32_t low[3];
  uint32_t reach[3]; /* A point that is at most this far above `low` stays where it is. */
} tarn_fold;

typedef struct tarn_images {
  tarn_bits in;
  bool fold_key, fold_steady, fold_bonded;
  uint32_t corner[3];
  unsigned order;
  size_t left, next; /* How many atoms are still listed, and the position of the first. */
} tarn_images;

/* Folds into the box at `corner`, or not at all if that is NULL. */
tarn_fold tarn_fold_of(const tarn_tile *tile, size_t frame, const uint32_t *corner);
/* Takes a vector to its shortest image. */
tarn_fold tarn_reduction_of(const tarn_tile *tile, size_t frame);
tarn_grid_point tarn_wrap(const tarn_fold *fold, tarn_grid_point point);

tarn_images tarn_start_images(const tarn_tile *tile, tarn_fields section);
/* Sets each point of the frame to its image, to which its place is then added. */
void tarn_read_images(tarn_images *images, const tarn_tile *tile, size_t frame);

/* Adds a point to its image, folded unless `fold` is NULL, and returns the sum. */
static inline tarn_grid_point tarn_place(const tarn_fold *fold, tarn_grid_point v,
                                         uint32_t *point) {
  if (fold &&
      !TARN_LIKELY(v.x - fold->low[0] <= fold->reach[0] && v.y - fold->low[1] <= fold->reach[1] &&
                   v.z - fold->low[2] <= fold->reach[2])) {
    v = tarn_wrap(fold, v);
  }
  tarn_grid_point placed = {point[0] += v.x, point[1] += v.y, point[2] += v.z};
  return placed;
}

#endif
