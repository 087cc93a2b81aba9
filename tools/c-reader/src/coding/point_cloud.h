/* What the point-cloud codecs share (spec/coding/point-cloud.md). */
#ifndef TARN_POINT_CLOUD_H
#define TARN_POINT_CLOUD_H

#include "box.h"
#include "permutation.h"

/* Bin numbers, or a prediction of them, which may lie outside the box. */
typedef struct tarn_point {
  int64_t axis[3];
} tarn_point;

typedef struct tarn_vectors {
  tarn_adaptive axis[3];
} tarn_vectors;

typedef struct tarn_split {
  uint8_t axis, bit;
} tarn_split;

typedef struct tarn_cloud {
  const tarn_tile *tile;
  const tarn_box *box;
  tarn_coder coder;
  tarn_permutation permutation;
  tarn_point *points; /* One for each atom. */
  uint32_t *bins;     /* A frame in its original order. */
  unsigned split_count;
  tarn_split splits[90];
} tarn_cloud;

/* Checks the tile and starts the coder, but not the permutations. */
tarn_fault tarn_open_cloud(tarn_cloud *cloud, const tarn_tile *tile, tarn_fields stream);
/* All that comes before start_points. */
tarn_fault tarn_start_cloud(tarn_cloud *cloud, const tarn_tile *tile, tarn_fields payload);
/* All that comes after it. `read_points` fills cloud->points or rejects the stream. */
tarn_fault tarn_read_cloud(tarn_cloud *cloud, void (*read_points)(tarn_cloud *, void *),
                           void *state);

tarn_point tarn_plain_point(tarn_cloud *cloud);
tarn_vectors tarn_vectors_of(const tarn_cloud *cloud);
tarn_point tarn_read_vector(tarn_cloud *cloud, tarn_vectors *vectors, tarn_point expected);

static inline void tarn_place_point(tarn_cloud *cloud, size_t atom, tarn_point point) {
  for (size_t axis = 0; axis < 3; axis++) cloud->bins[3 * atom + axis] = (uint32_t)point.axis[axis];
}

static inline double tarn_dot(const double *a, const double *b) {
  return (tarn_product(a[0], b[0]) + tarn_product(a[1], b[1])) + tarn_product(a[2], b[2]);
}

#endif
