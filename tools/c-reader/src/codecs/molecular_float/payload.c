/* spec/codecs/molecular-float.md, from "Payload" to "Points". */
#include "decoder.h"

static bool fits(const tarn_float_model *model, const tarn_tile *tile) {
  if (tile->type == TARN_TILE_GRID) return model->kind == TARN_WHOLE && model->step_count == 0;
  for (size_t i = 0; i < model->step_count; i++) {
    if (model->steps[i].operation != TARN_CELL) continue;
    if (tile->components != 3 || !tile->cells) return false;
    for (size_t f = 0; f < tile->frames; f++) {
      if (!tile->cells[f]) return false;
    }
  }
  return true;
}

static void read_blanks(tarn_molecular_float *decoder, tarn_fields *in) {
  uint32_t *index = decoder->kept_index, *end = index + decoder->tile.atoms, kept = 0;
  for (uint64_t stretches = tarn_varint_in(in, 0, decoder->tile.atoms); stretches > 0;
       stretches--) {
    uint64_t left = (uint64_t)(end - index);
    uint64_t keep = tarn_varint_in(in, 0, left), skip = tarn_varint_in(in, 1, left);
    uint64_t repeats = tarn_varint_in(in, 1, left);
    tarn_require(in, (keep + skip) * repeats <= left);
    if (in->failed) return;
    for (; repeats > 0; repeats--) {
      for (uint64_t i = 0; i < keep + skip; i++) *index++ = i < keep ? kept++ : TARN_BLANK;
    }
  }
  while (index < end) *index++ = kept++;
  decoder->kept_atoms = kept;
}

static tarn_fault read_edges(tarn_molecular_float *decoder, tarn_fields *in) {
  if (decoder->tile.components != 3) return "molecular-float.edges";
  if (!decoder->own_cells)
    decoder->own_cells = TARN_TAKE(&decoder->arena, tarn_cell, decoder->most_frames);
  if (!decoder->own_cell_list)
    decoder->own_cell_list = TARN_TAKE(&decoder->arena, const tarn_cell *, decoder->most_frames);
  if (!decoder->own_cells || !decoder->own_cell_list) return tarn_out_of_memory;
  int64_t lengths[3] = {0, 0, 0};
  for (size_t f = 0; f < decoder->tile.frames; f++) {
    tarn_cell *cell = &decoder->own_cells[f];
    for (int k = 0; k < 3; k++) {
      lengths[k] += tarn_svarint_in(in, -lengths[k], (1 << 30) - 1 - lengths[k]);
      cell->edges[k][k] = (double)lengths[k];
      cell->periodic[k] = true;
    }
    decoder->own_cell_list[f] = cell;
  }
  return in->failed ? "molecular-float.edges or molecular-float.length" : NULL;
}

static bool make_room_to_hold(tarn_molecular_float *decoder) {
  size_t count = decoder->tile.atoms * decoder->tile.components;
  if (!decoder->numbers) decoder->numbers = TARN_TAKE(&decoder->arena, double, count);
  if (!decoder->points_before)
    decoder->points_before = TARN_TAKE(&decoder->arena, uint32_t, count + TARN_SPARE_WORDS);
  return decoder->numbers && decoder->points_before;
}

static tarn_fault start_points(tarn_molecular_float *decoder, bool own_edges, tarn_fields payload) {
  if (decoder->kept_atoms == 0) return payload.left == 0 ? NULL : "molecular-float.points";
  tarn_tile grid = decoder->tile;
  grid.type = TARN_TILE_GRID;
  grid.atoms = decoder->kept_atoms;
  grid.model = decoder->model->inner;
  grid.resolution = own_edges ? 1 : decoder->model->resolution;
  if (own_edges) grid.cells = decoder->own_cell_list;
  return tarn_molecular_frames.start(&grid, payload, &decoder->inner);
}

tarn_fault tarn_start_float_payload(tarn_molecular_float *decoder, tarn_fields payload) {
  const tarn_tile *tile = &decoder->tile;
  if (!fits(decoder->model, tile)) return "molecular-float.model-fit";
  unsigned flags = tarn_u8(&payload);
  if (payload.failed || flags > 3) return "molecular-float.flags or molecular-float.length";
  decoder->holds = flags & 1;
  if (decoder->holds && !make_room_to_hold(decoder)) return tarn_out_of_memory;
  decoder->kept_atoms = tile->atoms;
  if (decoder->model->has_blanks) read_blanks(decoder, &payload);
  if (payload.failed) return "molecular-float.blanks or molecular-float.length";
  bool own_edges = flags & 2;
  tarn_fault fault = own_edges ? read_edges(decoder, &payload) : NULL;
  if (fault) return fault;

  tarn_fields exceptions = tarn_section(&payload);
  decoder->tails = tarn_bits_of(tarn_section(&payload));
  if (payload.failed) return "molecular-float.length";
  size_t total = tile->frames * decoder->kept_atoms * tile->components;
  if (!tarn_start_exceptions(&decoder->exceptions, exceptions, total))
    return "molecular-float.exceptions";
  return start_points(decoder, own_edges, payload);
}
