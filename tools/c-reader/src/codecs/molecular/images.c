#include "images.h"

static void read_gap(tarn_images *images, const tarn_tile *tile) {
  if (images->left > 0)
    images->next +=
        tarn_read_below(&images->in, tile->frames * tile->atoms - images->next, images->order);
  if (tarn_bits_failed(&images->in)) images->left = 0;
}

bool tarn_start_images(tarn_images *images, const tarn_tile *tile, tarn_fields section,
                       tarn_arena *arena) {
  const tarn_molecular_model *model = (const tarn_molecular_model *)tile->model;
  size_t period =
      model->key.period > model->steady.period ? model->key.period : model->steady.period;
  size_t most = tile->components == 3 ? tile->atoms : 0;
  if (!images->first) images->first = TARN_TAKE(arena, uint32_t, period);
  if (!images->listed) images->listed = TARN_TAKE(arena, tarn_image, 1 + most);
  if (!images->first || !images->listed) return false;
  /* A fault may have left images on their lists. */
  if (images->in_frame > 0) memset(images->first, 0, period * sizeof *images->first);
  images->in_frame = 0;

  tarn_bits *in = &images->in;
  *in = tarn_bits_of(section);
  images->fold_key = tarn_read_bits(in, 1);
  images->fold_steady = tarn_read_bits(in, 1);
  images->fold_bonded = tarn_read_bits(in, 1);
  for (int k = 0; k < 3; k++) images->corner[k] = (uint32_t)tarn_read_signed(in, 0);
  images->left = tarn_read_below(in, tile->frames * most + 1, 0);
  images->order = (unsigned)tarn_read_bits(in, 5);
  images->next = 0;
  read_gap(images, tile);
  return true;
}

void tarn_read_images(tarn_images *images, const tarn_tile *tile, size_t frame, size_t period) {
  images->box = tarn_fold_of(tile, frame, images->corner);
  uint32_t count = 0;
  while (images->left > 0 && images->next < (frame + 1) * tile->atoms) {
    tarn_grid_point shift = {0, 0, 0};
    for (int k = 0; k < 3; k++) {
      uint32_t n = (uint32_t)tarn_read_signed(&images->in, 0);
      const uint32_t *edge = images->box.edges[k];
      shift.x += n * edge[0], shift.y += n * edge[1], shift.z += n * edge[2];
    }
    tarn_image image = {(uint32_t)(images->next - frame * tile->atoms), 0, shift};
    images->listed[++count] = image;
    images->left--;
    images->next++;
    read_gap(images, tile);
  }
  for (images->in_frame = count; count > 0; count--) {
    uint32_t *first = &images->first[images->listed[count].atom % (uint32_t)period];
    images->listed[count].next = *first;
    *first = count;
  }
}
