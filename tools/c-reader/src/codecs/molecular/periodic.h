/* Periodic cells (spec/codecs/molecular.md, "Edges"). Points are unsigned, so that sums wrap round.
 */
#ifndef TARN_MOLECULAR_PERIODIC_H
#define TARN_MOLECULAR_PERIODIC_H

#include "model.h"

typedef struct tarn_grid_point {
  uint32_t x, y, z;
} tarn_grid_point;

/* A box into which points are moved by whole edges. */
typedef struct tarn_fold {
  uint32_t edges[3][3];
  uint32_t low[3];
  uint32_t reach[3]; /* A point that is at most this far above `low` stays where it is. */
} tarn_fold;

tarn_fold tarn_fold_of(const tarn_tile *tile, size_t frame, const uint32_t *corner);
/* Takes a vector to its shortest image. */
tarn_fold tarn_reduction_of(const tarn_tile *tile, size_t frame);
/* Wraps by dividing, which serves any point. */
tarn_grid_point tarn_wrap_far(const tarn_fold *fold, tarn_grid_point point);

static inline tarn_grid_point tarn_point_at(const uint32_t *words) {
  tarn_grid_point v = {words[0], words[1], words[2]};
  return v;
}

static inline void tarn_set_point(uint32_t *words, tarn_grid_point v) {
  words[0] = v.x, words[1] = v.y, words[2] = v.z;
}

/* The same where x, y and z are in columns, `room` words apart. */
static inline tarn_grid_point tarn_column_point_at(const uint32_t *column, size_t room) {
  tarn_grid_point v = {column[0], column[room], column[2 * room]};
  return v;
}

static inline void tarn_set_column_point(uint32_t *column, size_t room, tarn_grid_point v) {
  column[0] = v.x, column[room] = v.y, column[2 * room] = v.z;
}

static inline bool tarn_is_inside(const tarn_fold *fold, tarn_grid_point v) {
  return v.x - fold->low[0] <= fold->reach[0] && v.y - fold->low[1] <= fold->reach[1] &&
         v.z - fold->low[2] <= fold->reach[2];
}

/* Moves a point by at most one edge, and returns whether that was too little. It is branch-free,
 * because the atoms of a chain leave the box at random. */
TARN_INLINE bool tarn_nudge(const tarn_fold *fold, int k, uint32_t coordinate, tarn_grid_point *v) {
  const uint32_t *edge = fold->edges[k];
  uint32_t above = coordinate - fold->low[k];
  uint32_t under = 0 - (above >> 31), over = 0 - ((fold->reach[k] - above) >> 31);
  v->x = v->x + (edge[0] & under) - (edge[0] & over);
  v->y = v->y + (edge[1] & under) - (edge[1] & over);
  v->z = v->z + (edge[2] & under) - (edge[2] & over);
  return above + (edge[k] & under) - (edge[k] & over) > fold->reach[k];
}

TARN_INLINE tarn_grid_point tarn_wrap(const tarn_fold *fold, tarn_grid_point point) {
  tarn_grid_point v = point;
  bool too_far = tarn_nudge(fold, 2, v.z, &v);
  too_far |= tarn_nudge(fold, 1, v.y, &v);
  too_far |= tarn_nudge(fold, 0, v.x, &v);
  return TARN_LIKELY(!too_far) ? v : tarn_wrap_far(fold, point);
}

#endif
