#include "box.h"

tarn_fault tarn_read_box_model(tarn_fields data, tarn_arena *arena, const void **model) {
  uint64_t components = tarn_unsigned(&data, 2);
  uint64_t boxes = tarn_unsigned(&data, 4);
  if (components == 0 || boxes == 0 || data.left != components * (1 + 16 * boxes))
    return "box.length";

  tarn_box *box = TARN_TAKE(arena, tarn_box, 1);
  if (!box) return tarn_out_of_memory;
  box->components = (size_t)components;
  box->boxes = (size_t)boxes;
  box->bits = TARN_TAKE(arena, uint8_t, box->components);
  box->axes = TARN_TAKE(arena, tarn_axis, box->components * box->boxes);
  if (!box->bits || !box->axes) return tarn_out_of_memory;

  for (size_t c = 0; c < box->components; c++) {
    box->bits[c] = (uint8_t)tarn_u8(&data);
    if (box->bits[c] > box->max_bits) box->max_bits = box->bits[c];
  }
  if (box->max_bits > 30) return "box.bits";
  for (tarn_axis *axis = box->axes; data.left > 0; axis++) {
    axis->origin = tarn_f64(&data);
    axis->step = tarn_f64(&data);
    if (!tarn_is_finite(axis->origin) || !tarn_is_finite(axis->step)) return "box.finite";
  }
  *model = box;
  return NULL;
}

const tarn_box *tarn_box_of(const tarn_tile *tile) {
  const tarn_box *box = (const tarn_box *)tile->model;
  if (!box || box->components != tile->components) return NULL;
  return box->boxes == 1 || box->boxes == tile->frames ? box : NULL;
}

void tarn_restore_frame(const tarn_tile *tile, size_t frame, const uint32_t *bins) {
  const tarn_axis *axes = tarn_box_axes((const tarn_box *)tile->model, frame);
  size_t index = frame * tile->atoms * tile->components;
  for (size_t atom = 0; atom < tile->atoms; atom++) {
    for (size_t c = 0; c < tile->components; c++) {
      tarn_store(tile, index++, axes[c].origin + tarn_product((double)*bins++, axes[c].step));
    }
  }
}
