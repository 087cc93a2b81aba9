/* Takes a tile through the kernels, window by window. */
#include "encoder.h"

const tarn_encoder_kernels *tarn_encoder_kernels_of(tarn_codec_memory *memory) {
  const tarn_kernels *decoding = tarn_kernels_of(memory);
#ifdef TARN_AVX
  if (decoding == &tarn_avx512_kernels) return &tarn_avx512_encoder;
  if (decoding == &tarn_avx2_kernels) return &tarn_avx2_encoder;
#endif
  (void)decoding;
  return &tarn_four_lane_encoder;
}

bool tarn_set_up_encoder(tarn_encoder *encoder, tarn_codec_memory *memory) {
  if (!memory->distributions)
    memory->distributions = TARN_TAKE(&memory->arena, tarn_distributions, 1);
  if (!encoder->tables) encoder->tables = TARN_TAKE(&memory->arena, tarn_code_tables, 1);
  if (!memory->distributions || !encoder->tables) return false;
  encoder->tables->distributions = memory->distributions;
  encoder->kernels = tarn_encoder_kernels_of(memory);
  return true;
}

#define EACH_BUFFER(DO) \
  DO(points) DO(boxes) DO(sectors) DO(bonds) DO(history) DO(scratch) DO(images) DO(image_list)

size_t tarn_encoder_size(const tarn_encoder *encoder) {
#define ADD(buffer) +encoder->buffer.capacity
  return tarn_stream_size(&encoder->stream) EACH_BUFFER(ADD);
}

void tarn_free_encoder(tarn_encoder *encoder) {
#define FREE(buffer) tarn_buffer_free(&encoder->buffer);
  EACH_BUFFER(FREE)
  tarn_free_stream(&encoder->stream);
}

static size_t larger(size_t a, size_t b) {
  return a > b ? a : b;
}

static size_t smaller(size_t a, size_t b) {
  return a < b ? a : b;
}

static bool reset_words(tarn_buffer *buffer, size_t count) {
  return tarn_buffer_reset(buffer, (count + TARN_SPARE_WORDS) * sizeof(uint32_t));
}

/* Going by rule, the last register reaches over copies that do not exist. */
static size_t spare_atoms(const tarn_plan *plan) {
  return plan->by_rule ? TARN_MOST_LANES * plan->program->period : 0;
}

static size_t history_words(const tarn_plan *plan, size_t frames) {
  size_t words = 0;
  for (size_t g = 0; g < plan->program->group_count; g++) {
    const tarn_group *group = &plan->program->groups[g];
    words += tarn_history_rows(group, frames) * tarn_history_pitch(group, plan);
  }
  return words;
}

uint32_t *tarn_start_encoding(tarn_encoder *encoder, const tarn_plans *plans, size_t frames) {
  const tarn_plan *key = &plans->key, *steady = &plans->steady;
  encoder->plans = plans;
  encoder->frames = frames;
  encoder->pitch = 3 * plans->atoms + 4;
  encoder->failed = false;
  encoder->images.size = 0;
  size_t spare = larger(spare_atoms(key), spare_atoms(steady));
  size_t bundles =
      larger(key->bundle_count, steady->bundle_count * smaller(frames - 1, TARN_WINDOW_FRAMES));
  size_t words = key->frame_values + (frames - 1) * steady->frame_values;
  if (!reset_words(&encoder->points, frames * encoder->pitch + 3 * spare) ||
      !tarn_buffer_reset(&encoder->boxes, frames * sizeof(tarn_boxes)) ||
      !reset_words(&encoder->sectors, plans->atoms + spare) ||
      !reset_words(&encoder->bonds, TARN_BOND_WORDS * bundles * encoder->kernels->lanes) ||
      !reset_words(&encoder->history, history_words(steady, frames)) ||
      !reset_words(&encoder->scratch,
                   2 * (larger(key->free_values, steady->free_values) + TARN_SPARE_WORDS)) ||
      !tarn_start_stream(&encoder->stream, frames, words))
    return NULL;
  memset(encoder->sectors.data, 0, encoder->sectors.size);
  uint32_t *points = tarn_words_of(&encoder->points);
  for (size_t f = 1; f <= frames; f++)
    memset(points + f * encoder->pitch - 4, 0, 4 * sizeof *points);
  memset(points + frames * encoder->pitch, 0, (3 * spare + TARN_SPARE_WORDS) * sizeof *points);
  return points;
}

static void set_boxes(tarn_boxes *boxes, const uint32_t *edges, const uint32_t corner[3]) {
  memcpy(boxes->fold.edges, edges, sizeof boxes->fold.edges);
  for (int k = 0; k < 3; k++) {
    boxes->fold.low[k] = corner[k];
    boxes->fold.reach[k] = edges[4 * k] - 1;
  }
  boxes->reduction = boxes->fold;
  for (int k = 0; k < 3; k++) boxes->reduction.low[k] = 0 - edges[4 * k] / 2;
}

static void wrap(const tarn_fold *fold, uint32_t v[3], uint32_t counts[3]) {
  for (int k = 2; k >= 0; k--) {
    int32_t above = (int32_t)(v[k] - fold->low[k]), length = (int32_t)fold->edges[k][k];
    if (length == 0 || (above >= 0 && above < length)) continue;
    uint32_t n = (uint32_t)(above / length - (above % length < 0));
    counts[k] += n;
    for (int j = 0; j < 3; j++) v[j] -= n * fold->edges[k][j];
  }
}

tarn_grid_point tarn_measure_far(tarn_encoder *encoder, size_t frame, size_t atom, bool folded,
                                 tarn_grid_point point, tarn_grid_point base) {
  const tarn_boxes *boxes = tarn_boxes_of(encoder, frame);
  uint32_t offset[3] = {point.x - base.x, point.y - base.y, point.z - base.z};
  uint32_t image[4] = {(uint32_t)(frame * encoder->plans->atoms + atom), 0, 0, 0};
  wrap(&boxes->reduction, offset, image + 1);
  uint32_t placed[3] = {base.x + offset[0], base.y + offset[1], base.z + offset[2]};
  if (folded) wrap(&boxes->fold, placed, image + 1);
  if ((image[1] | image[2] | image[3]) != 0 &&
      !tarn_buffer_append(&encoder->images, image, sizeof image))
    encoder->failed = true;
  return tarn_point_at(offset);
}

static size_t encode_window(tarn_encoder *encoder, const tarn_plan *plan, size_t first,
                            size_t frames, size_t word) {
  const tarn_encoder_kernels *kernels = encoder->kernels;
  tarn_stream *stream = &encoder->stream;
  uint32_t *words = tarn_words_of(&stream->words);
  uint32_t *values = tarn_words_of(&encoder->scratch);
  uint32_t *codes = values + plan->free_values + TARN_SPARE_WORDS;
  kernels->encode_bonds(encoder, plan, first, frames, words + word);
  for (size_t frame = first; frame < first + frames; frame++, word += plan->frame_values) {
    size_t bonded = word + plan->free_values;
    kernels->encode_free_atoms(encoder, plan, frame, values, codes);
    kernels->split(stream, values, codes, plan->free_values, words + word);
    kernels->split(stream, words + bonded, plan->bonded_codes,
                   plan->frame_values - plan->free_values, words + bonded);
    tarn_frame_end end = {bonded, word + plan->frame_values, stream->low_count};
    memcpy(stream->frame_ends.data + frame * sizeof end, &end, sizeof end);
  }
  return word;
}

bool tarn_encode_points(tarn_encoder *encoder, const uint32_t *edges) {
  tarn_choose_folding(encoder, edges);
  for (size_t f = 0; f < encoder->frames; f++)
    set_boxes((tarn_boxes *)(void *)encoder->boxes.data + f, edges + 9 * f, encoder->corner);
  size_t word = encode_window(encoder, &encoder->plans->key, 0, 1, 0);
  for (size_t f = 1; f < encoder->frames && !encoder->failed; f += TARN_WINDOW_FRAMES) {
    size_t frames = smaller(encoder->frames - f, TARN_WINDOW_FRAMES);
    word = encode_window(encoder, &encoder->plans->steady, f, frames, word);
  }
  return !encoder->failed && !encoder->stream.failed && tarn_write_images(encoder);
}
