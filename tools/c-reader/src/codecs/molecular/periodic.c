#include "periodic.h"

#include <math.h>

static void find_edge(const tarn_cell *cell, int k, double resolution, uint32_t *edge) {
  double v[3];
  for (int j = 0; j < 3; j++) {
    v[j] = tarn_product(cell->edges[k][j], resolution);
    if (!tarn_is_finite(v[j]) || fabs(v[j]) >= 1 << 30) return;
  }
  if (!cell->periodic[k] || v[k] < 2) return;
  for (int j = 0; j < 3; j++) edge[j] = (uint32_t)(int32_t)floor(v[j] + 0.5);
}

tarn_fold tarn_fold_of(const tarn_tile *tile, size_t frame, const uint32_t *corner) {
  tarn_fold fold = {{{0}}, {0}, {UINT32_MAX, UINT32_MAX, UINT32_MAX}};
  const tarn_cell *cell = tile->cells && tile->components == 3 ? tile->cells[frame] : NULL;
  for (int k = 0; k < 3 && cell; k++) {
    find_edge(cell, k, tile->resolution, fold.edges[k]);
    fold.low[k] = corner[k];
    fold.reach[k] = fold.edges[k][k] - 1;
  }
  return fold;
}

tarn_fold tarn_reduction_of(const tarn_tile *tile, size_t frame) {
  const uint32_t zero[3] = {0};
  tarn_fold fold = tarn_fold_of(tile, frame, zero);
  for (int k = 0; k < 3; k++) fold.low[k] = 0 - fold.edges[k][k] / 2;
  return fold;
}

static inline void wrap_along(const tarn_fold *fold, int k, uint32_t coordinate,
                              tarn_grid_point *v) {
  const uint32_t *edge = fold->edges[k];
  int32_t above = (int32_t)(coordinate - fold->low[k]), length = (int32_t)edge[k];
  if (length == 0) return;
  uint32_t n = (uint32_t)(above / length - (above % length < 0));
  v->x -= n * edge[0], v->y -= n * edge[1], v->z -= n * edge[2];
}

tarn_grid_point tarn_wrap_far(const tarn_fold *fold, tarn_grid_point v) {
  wrap_along(fold, 2, v.z, &v);
  wrap_along(fold, 1, v.y, &v);
  wrap_along(fold, 0, v.x, &v);
  return v;
}
