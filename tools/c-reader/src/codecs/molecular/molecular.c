/* spec/codecs/molecular.md, "Payload" and "Modelled tiles". decoder.h has the outline. */
#include "decoder.h"

#include <stdlib.h>

enum { PACKED, MODELLED };

static void close_decoder(void *state) {
  if (state) tarn_arena_free(&((tarn_molecular *)state)->arena);
  free(state);
}

static tarn_molecular *open_decoder(const tarn_tile *tile) {
  tarn_molecular *decoder = (tarn_molecular *)calloc(1, sizeof *decoder);
  if (!decoder) return NULL;
  decoder->model = (const tarn_molecular_model *)tile->model;
  decoder->most_frames = tile->frames;
  decoder->pitch = tile->components == 3 ? 4 : tile->components;
  decoder->points =
      tarn_take_aligned(&decoder->arena, tile->atoms * decoder->pitch + TARN_SPARE_WORDS);
  decoder->lows = TARN_TAKE(&decoder->arena, uint32_t, tile->components);
  decoder->widths = TARN_TAKE(&decoder->arena, uint32_t, tile->components);
  if (decoder->points && decoder->lows && decoder->widths) return decoder;
  close_decoder(decoder);
  return NULL;
}

static tarn_fault start_packed(tarn_molecular *decoder, tarn_fields payload) {
  tarn_bits *in = &decoder->input.low_bits;
  *in = tarn_bits_of(payload);
  for (size_t c = 0; c < decoder->tile.components; c++) {
    decoder->lows[c] = (uint32_t)tarn_read_bits(in, 32);
    decoder->widths[c] = (uint32_t)tarn_read_bits(in, 6);
    if (decoder->widths[c] > 32) return "molecular.width";
  }
  return NULL;
}

static void next_packed(tarn_molecular *decoder) {
  tarn_bits in = decoder->input.low_bits;
  for (size_t atom = 0; atom < decoder->tile.atoms; atom++) {
    uint32_t *point = decoder->points + atom * decoder->pitch;
    for (size_t c = 0; c < decoder->tile.components; c++)
      point[c] = decoder->lows[c] + (uint32_t)tarn_read_bits(&in, decoder->widths[c]);
  }
  decoder->input.low_bits = in;
}

static bool fits(const tarn_molecular_model *model, const tarn_program *program,
                 const tarn_tile *tile) {
  for (size_t g = 0; g < program->group_count; g++) {
    if (program->groups[g].base == TARN_BASE_SITE &&
        model->site_count != tile->atoms * tile->components)
      return false;
  }
  return tile->atoms % program->period == 0 &&
         (program->free_count == program->period || tile->components == 3);
}

/* Each table fills one page, which spares the processor half of its address translations. */
static tarn_distributions *take_distributions(tarn_arena *arena) {
  const size_t page = TARN_ANS_STATES * sizeof(uint32_t);
  char *bytes = TARN_TAKE(arena, char, sizeof(tarn_distributions) + page);
  return bytes ? (tarn_distributions *)(void *)(bytes + (0 - (uintptr_t)bytes) % page) : NULL;
}

static tarn_fault start_modelled(tarn_molecular *decoder, tarn_fields payload) {
  const tarn_molecular_model *model = decoder->model;
  const tarn_tile *tile = &decoder->tile;
  if (!model || !fits(model, &model->key, tile) || !fits(model, &model->steady, tile))
    return "molecular.model-fit";
  tarn_codec_memory *memory = tile->memory;
  if (!memory->distributions) memory->distributions = take_distributions(&memory->arena);
  decoder->distributions = memory->distributions;
  if (!decoder->distributions || !tarn_set_up_pass(decoder, &model->key, &decoder->key) ||
      (tile->frames > 1 && !tarn_set_up_pass(decoder, &model->steady, &decoder->steady)) ||
      !tarn_start_images(&decoder->images, tile, tarn_section(&payload), &decoder->arena))
    return tarn_out_of_memory;
  decoder->input.low_bits = tarn_bits_of(tarn_section(&payload));
  if (payload.failed) return "molecular.length";
  decoder->input.readable = (size_t)decoder->input.low_bits.size + payload.left;
  return tarn_start_ans(&decoder->input.ans, payload) ? NULL : "molecular.symbols";
}

static tarn_fault next_modelled(tarn_molecular *decoder, bool last) {
  const tarn_pass *pass = decoder->pass = decoder->frame == 0 ? &decoder->key : &decoder->steady;
  if (decoder->has_read_ahead) decoder->input = decoder->ahead.input;
  if (decoder->frame == 1) tarn_hand_over_points(decoder);
  if (decoder->frame <= 1) tarn_start_bonds(decoder, pass);
  tarn_read_images(&decoder->images, &decoder->tile, decoder->frame, pass->program->period);
  tarn_decode_free_atoms(decoder, pass);
  bool placed = tarn_decode_bonded_atoms(decoder, pass);
  const tarn_ans *ans = &decoder->input.ans;
  if (tarn_bits_failed(&ans->states)) return "molecular.symbols";
  if (!placed) return "molecular.bond";
  if (last ? !tarn_bits_ended(&decoder->images.in) : tarn_bits_failed(&decoder->images.in))
    return "molecular.images or molecular.length";
  if (last ? !tarn_finish_ans(ans) : tarn_bits_failed(&ans->escapes))
    return "molecular.symbols or molecular.length";
  return NULL;
}

static tarn_fault start_tile(const tarn_tile *tile, tarn_fields payload, void **state) {
  tarn_molecular *decoder = (tarn_molecular *)*state;
  if (!decoder || !tarn_serves(&decoder->tile, decoder->most_frames, tile)) {
    close_decoder(decoder);
    *state = decoder = open_decoder(tile);
    if (!decoder) return tarn_out_of_memory;
  }
  decoder->tile = *tile;
  decoder->kernels = tarn_kernels_of(tile->memory);
  decoder->frame = 0;
  decoder->pass = NULL;
  decoder->has_read_ahead = false;
  unsigned mode = tarn_u8(&payload);
  if (payload.failed || mode > MODELLED) return "molecular.mode";
  decoder->packed = mode == PACKED;
  return (decoder->packed ? start_packed : start_modelled)(decoder, payload);
}

static tarn_fault next_frame(void *state) {
  tarn_molecular *decoder = (tarn_molecular *)state;
  bool last = decoder->frame + 1 == decoder->tile.frames;
  tarn_fault fault = NULL;
  if (decoder->packed) {
    next_packed(decoder);
  } else {
    fault = next_modelled(decoder, last);
  }
  decoder->frame++;
  const tarn_bits *bits = &decoder->input.low_bits;
  if (!fault && (last ? !tarn_bits_ended(bits) : tarn_bits_failed(bits))) return "molecular.length";
  return fault;
}

static void write_atoms(const void *state, size_t first, size_t count, float spacing,
                        void *output) {
  const tarn_molecular *decoder = (const tarn_molecular *)state;
  const uint32_t *points = decoder->points + first * decoder->pitch;
  if (decoder->pass && decoder->pass->by_rule) {
    tarn_write_from_columns(decoder, decoder->pass, first, count, spacing, output);
  } else if (decoder->tile.components == 3) {
    decoder->kernels->write_points(points, count, spacing, output);
  } else if (spacing != 0) {
    tarn_scale_points(points, count * decoder->pitch, spacing, output);
  } else {
    memcpy(output, points, count * decoder->pitch * sizeof *points);
  }
}

static size_t size_of(const void *state) {
  return sizeof(tarn_molecular) + tarn_arena_size(&((const tarn_molecular *)state)->arena);
}

const tarn_frame_codec tarn_molecular_frames = {start_tile, next_frame, write_atoms, size_of,
                                                close_decoder};

tarn_fault tarn_decode_molecular(const tarn_tile *tile, tarn_fields payload) {
  return tarn_decode_all_frames(&tarn_molecular_frames, tile, payload);
}
