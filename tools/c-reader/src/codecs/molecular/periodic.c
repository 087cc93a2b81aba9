#include "periodic.h"

#include <math.h>

static void find_edge(const tarn_cell *cell, int k, double resolution, int32_t *edge) {
  double v[3];
  for (int j = 0; j < 3; j++) {
    v[j] = tarn_product(cell->edges[k][j], resolution);
    if (!tarn_is_finite(v[j]) || fabs(v[j]) >= 1 << 30) return;
  }
  if (!cell->periodic[k] || v[k] < 2) return;
  for (int j = 0; j < 3; j++) edge[j] = (int32_t)floor(v[j] + 0.5);
}

tarn_fold tarn_fold_of(const tarn_tile *tile, size_t frame, const uint32_t *corner) {
  tarn_fold fold = {{{0}}, {0}, {UINT32_MAX, UINT32_MAX, UINT32_MAX}};
  const tarn_cell *cell = tile->cells && tile->components == 3 ? tile->cells[frame] : NULL;
  for (int k = 0; k < 3 && cell && corner; k++) {
    find_edge(cell, k, tile->resolution, fold.edges[k]);
    fold.low[k] = corner[k];
    fold.reach[k] = (uint32_t)fold.edges[k][k] - 1;
  }
  return fold;
}

tarn_fold tarn_reduction_of(const tarn_tile *tile, size_t frame) {
  const uint32_t zero[3] = {0};
  tarn_fold fold = tarn_fold_of(tile, frame, zero);
  for (int k = 0; k < 3; k++) fold.low[k] = (uint32_t) - (fold.edges[k][k] / 2);
  return fold;
}

static inline void wrap_along(const tarn_fold *fold, int k, uint32_t coordinate,
                              tarn_grid_point *v) {
  const int32_t *edge = fold->edges[k];
  if (edge[k] == 0) return;
  int32_t above = (int32_t)(coordinate - fold->low[k]);
  uint32_t n = (uint32_t)(above / edge[k] - (above % edge[k] < 0));
  v->x -= n * (uint32_t)edge[0];
  v->y -= n * (uint32_t)edge[1];
  v->z -= n * (uint32_t)edge[2];
}

tarn_grid_point tarn_wrap(const tarn_fold *fold, tarn_grid_point v) {
  wrap_along(fold, 2, v.z, &v);
  wrap_along(fold, 1, v.y, &v);
  wrap_along(fold, 0, v.x, &v);
  return v;
}

static void read_gap(tarn_images *images, const tarn_tile *tile) {
  if (images->left > 0)
    images->next +=
        tarn_read_below(&images->in, tile->frames * tile->atoms - images->next, images->order);
  if (tarn_bits_failed(&images->in)) images->left = 0;
}

tarn_images tarn_start_images(const tarn_tile *tile, tarn_fields section) {
  tarn_images images;
  images.in = tarn_bits_of(section);
  images.fold_key = tarn_read_bits(&images.in, 1);
  images.fold_steady = tarn_read_bits(&images.in, 1);
  images.fold_bonded = tarn_read_bits(&images.in, 1);
  for (int k = 0; k < 3; k++) images.corner[k] = (uint32_t)tarn_read_signed(&images.in, 0);
  images.left =
      tarn_read_below(&images.in, tile->components == 3 ? tile->frames * tile->atoms + 1 : 1, 0);
  images.order = (unsigned)tarn_read_bits(&images.in, 5);
  images.next = 0;
  read_gap(&images, tile);
  return images;
}

void tarn_read_images(tarn_images *images, const tarn_tile *tile, size_t frame) {
  uint32_t *points = (uint32_t *)tile->values;
  size_t row = tile->atoms * tile->components;
  memset(points + frame * row, 0, row * sizeof *points);
  if (images->left == 0) return;
  tarn_fold fold = tarn_fold_of(tile, frame, images->corner);
  while (images->left > 0 && images->next < (frame + 1) * tile->atoms) {
    for (int k = 0; k < 3; k++) {
      uint32_t n = (uint32_t)tarn_read_signed(&images->in, 0);
      for (size_t j = 0; j < 3; j++) points[3 * images->next + j] += n * (uint32_t)fold.edges[k][j];
    }
    images->left--;
    images->next++;
    read_gap(images, tile);
  }
}
