/* spec/codecs/molecular-float.md, "Decoding". Values are kept as integers, so that NaNs survive. */
#include "decoder.h"

#include <stdlib.h>

static void close_decoder(void *state) {
  tarn_molecular_float *decoder = (tarn_molecular_float *)state;
  if (!decoder) return;
  tarn_molecular_frames.close(decoder->inner);
  tarn_arena_free(&decoder->arena);
  free(decoder);
}

static tarn_molecular_float *open_decoder(const tarn_tile *tile) {
  tarn_molecular_float *decoder = (tarn_molecular_float *)calloc(1, sizeof *decoder);
  if (!decoder) return NULL;
  decoder->model = (const tarn_float_model *)tile->model;
  decoder->most_frames = tile->frames;
  size_t count = tile->atoms * tile->components + TARN_SPARE_WORDS;
  decoder->points = tarn_take_aligned(&decoder->arena, count);
  decoder->values = tarn_take_aligned(&decoder->arena, count * (tarn_value_size(tile->type) / 4));
  decoder->kept_index =
      TARN_TAKE(&decoder->arena, uint32_t, decoder->model->has_blanks ? tile->atoms : 0);
  if (decoder->points && decoder->values && decoder->kept_index) return decoder;
  close_decoder(decoder);
  return NULL;
}

static tarn_fault start_tile(const tarn_tile *tile, tarn_fields payload, void **state) {
  if (!tile->model) return "molecular-float.model-fit";
  tarn_molecular_float *decoder = (tarn_molecular_float *)*state;
  if (!decoder || decoder->tile.type != tile->type ||
      !tarn_serves(&decoder->tile, decoder->most_frames, tile)) {
    close_decoder(decoder);
    *state = decoder = open_decoder(tile);
    if (!decoder) return tarn_out_of_memory;
  }
  decoder->tile = *tile;
  decoder->frame = 0;
  return tarn_start_float_payload(decoder, payload);
}

static void keep_values(const tarn_molecular_float *decoder, size_t first, size_t count,
                        const double *numbers) {
  uint32_t *words = (uint32_t *)decoder->values + first;
  if (decoder->tile.type == TARN_TILE_F64) {
    memcpy((uint64_t *)decoder->values + first, numbers, count * sizeof *numbers);
  } else if (decoder->tile.type == TARN_TILE_F32) {
    for (size_t i = 0; i < count; i++) words[i] = tarn_f32_bits((float)numbers[i]);
  } else {
    for (size_t i = 0; i < count; i++) words[i] = (uint32_t)(int64_t)numbers[i];
  }
}

static bool leaves_cell(const tarn_float_model *model) {
  for (size_t s = 0; s < model->step_count; s++)
    if (model->steps[s].operation == TARN_CELL) return true;
  return false;
}

/* The usual models, whose numbers fit 32 bits before and after their steps. False for others. */
static bool find_short_values(tarn_molecular_float *decoder, size_t columns) {
  const tarn_float_model *model = decoder->model;
  const tarn_kernels *kernels = tarn_kernels_of(decoder->tile.memory);
  tarn_tile_type type = decoder->tile.type;
  uint32_t *values = (uint32_t *)decoder->values;
  bool are_whole = model->kind == TARN_WHOLE && model->digits == 0;
  if (decoder->holds || type == TARN_TILE_F64 || leaves_cell(model)) return false;
  if (type != TARN_TILE_F32) {
    if (!are_whole || model->step_count > 0) return false;
    decoder->values = decoder->points;
    decoder->points = values;
    return true;
  }
  if (!are_whole) {
    if (!tarn_has_short_tails(model)) return false;
    tarn_bits tails = decoder->tails;
    bool exact =
        kernels->read_tails(&tails, model->digits, model->places, decoder->points, columns, values);
    if (!exact && model->step_count > 0) return false;
    decoder->tails = tails;
    if (model->step_count == 0) return true;
  }
  kernels->take_float_steps(model->steps, model->step_count, are_whole,
                            are_whole ? decoder->points : values, columns, values);
  return true;
}

static void find_values(tarn_molecular_float *decoder, size_t columns) {
  const tarn_float_model *model = decoder->model;
  const tarn_tile *tile = &decoder->tile;
  const tarn_kernels *kernels = tarn_kernels_of(tile->memory);
  if (find_short_values(decoder, columns)) return;
  for (size_t first = 0; first < columns; first += TARN_FLOAT_CHUNK) {
    size_t count = columns - first < TARN_FLOAT_CHUNK ? columns - first : (size_t)TARN_FLOAT_CHUNK;
    double numbers[TARN_FLOAT_CHUNK];
    if (decoder->holds) {
      const uint32_t *before = decoder->frame > 0 ? decoder->points_before + first : NULL;
      tarn_update_numbers(model, &decoder->tails, decoder->points + first, before, count,
                          decoder->numbers + first);
      memcpy(numbers, decoder->numbers + first, count * sizeof *numbers);
    } else {
      tarn_read_numbers(model, kernels, &decoder->tails, decoder->points + first, count, numbers);
    }
    tarn_apply_steps(model, tile->cells ? tile->cells[decoder->frame] : NULL, count, numbers);
    keep_values(decoder, first, count, numbers);
  }
}

static tarn_fault next_points(tarn_molecular_float *decoder) {
  if (decoder->kept_atoms == 0) return NULL;
  tarn_fault fault = tarn_molecular_frames.next(decoder->inner);
  if (fault) return fault;
  if (decoder->holds) {
    uint32_t *older = decoder->points_before;
    decoder->points_before = decoder->points;
    decoder->points = older;
  }
  tarn_molecular_frames.write(decoder->inner, 0, decoder->kept_atoms, 0, decoder->points);
  return NULL;
}

static tarn_fault next_frame(void *state) {
  tarn_molecular_float *decoder = (tarn_molecular_float *)state;
  const tarn_tile *tile = &decoder->tile;
  size_t columns = decoder->kept_atoms * tile->components;
  tarn_fault fault = next_points(decoder);
  if (fault) return fault;
  find_values(decoder, columns);
  if (!tarn_apply_exceptions(&decoder->exceptions, tile->frames * columns, decoder->frame * columns,
                             columns, tarn_value_size(tile->type), decoder->values))
    return "molecular-float.exceptions";
  const tarn_bits *tails = &decoder->tails, *exceptions = &decoder->exceptions.in;
  bool sound = ++decoder->frame == tile->frames
                   ? tarn_bits_ended(tails) && tarn_bits_ended(exceptions)
                   : !tarn_bits_failed(tails) && !tarn_bits_failed(exceptions);
  return sound ? NULL : "molecular-float.length";
}

/* `size` is a constant wherever this is inlined. */
TARN_INLINE void write_with_blanks(const tarn_molecular_float *decoder, size_t size, size_t first,
                                   size_t count, char *output) {
  const uint64_t wide = decoder->model->blank;
  const uint32_t narrow = (uint32_t)wide, *index = decoder->kept_index + first;
  const char *blank = size == 8 ? (const char *)&wide : (const char *)&narrow;
  const char *values = (const char *)decoder->values;
  size_t components = decoder->tile.components;
  for (size_t a = 0; a < count; a++) {
    for (size_t c = 0; c < components; c++, output += size)
      memcpy(output, index[a] == TARN_BLANK ? blank : values + (index[a] * components + c) * size,
             size);
  }
}

static void write_atoms(const void *state, size_t first, size_t count, float spacing,
                        void *output) {
  const tarn_molecular_float *decoder = (const tarn_molecular_float *)state;
  size_t components = decoder->tile.components, size = tarn_value_size(decoder->tile.type);
  if (decoder->kept_atoms == decoder->tile.atoms) {
    const char *values = (const char *)decoder->values + first * components * size;
    if (spacing == 0) memcpy(output, values, count * components * size);
    if (spacing != 0) tarn_scale_points(values, count * components, spacing, output);
    return;
  }
  if (size == 8) {
    write_with_blanks(decoder, 8, first, count, (char *)output);
  } else {
    write_with_blanks(decoder, 4, first, count, (char *)output);
  }
  if (spacing != 0) tarn_scale_points(output, count * components, spacing, output);
}

static size_t size_of(const void *state) {
  const tarn_molecular_float *decoder = (const tarn_molecular_float *)state;
  size_t inner = decoder->inner ? tarn_molecular_frames.size(decoder->inner) : 0;
  return sizeof *decoder + tarn_arena_size(&decoder->arena) + inner;
}

const tarn_frame_codec tarn_molecular_float_frames = {start_tile, next_frame, write_atoms, size_of,
                                                      close_decoder};

tarn_fault tarn_decode_molecular_float(const tarn_tile *tile, tarn_fields payload) {
  return tarn_decode_all_frames(&tarn_molecular_float_frames, tile, payload);
}
