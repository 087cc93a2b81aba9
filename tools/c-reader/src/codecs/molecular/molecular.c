/* spec/codecs/molecular.md */
#include "pass.h"

enum { PACKED, MODELLED };

static tarn_fault decode_packed(const tarn_tile *tile, tarn_bits in) {
  uint32_t *lows = TARN_TAKE(tile->scratch, uint32_t, tile->components);
  unsigned *widths = TARN_TAKE(tile->scratch, unsigned, tile->components);
  if (!lows || !widths) return tarn_out_of_memory;
  for (size_t c = 0; c < tile->components; c++) {
    lows[c] = (uint32_t)tarn_read_bits(&in, 32);
    widths[c] = (unsigned)tarn_read_bits(&in, 6);
    if (widths[c] > 32) return "molecular.width";
  }
  uint32_t *value = (uint32_t *)tile->values;
  for (size_t i = 0; i < tile->frames * tile->atoms; i++) {
    for (size_t c = 0; c < tile->components; c++)
      *value++ = lows[c] + (uint32_t)tarn_read_bits(&in, widths[c]);
  }
  return tarn_bits_ended(&in) ? NULL : "molecular.length";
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

static void add_column(tarn_pass *pass, tarn_symbol_code code) {
  for (size_t copy = 0; copy < pass->copies; copy++) {
    pass->codes[pass->frame_symbols] = code;
    pass->choices[pass->frame_symbols++] = code.choice;
  }
}

static void add_bonded_columns(tarn_pass *pass) {
  tarn_distributions *all = pass->streams->distributions;
  for (size_t i = 0; i < pass->program->period; i++) {
    const tarn_rule *rule = &pass->program->rules[i];
    if (rule->kind == TARN_FREE) continue;
    if (rule->selector != TARN_NONE) {
      add_column(pass, (rule->kind == TARN_SPHERE ? tarn_face_code : tarn_turn_code)(
                           all, (unsigned)rule->selector));
    }
    for (int k = 0; k < 3; k++) add_column(pass, tarn_residual_code(all, rule->tables[k], false));
  }
}

static bool start_pass(tarn_pass *pass, size_t first, size_t end) {
  const tarn_program *program = pass->program;
  tarn_arena *scratch = pass->tile->scratch;
  size_t bonded = program->period - program->free_count;
  pass->copies = pass->tile->atoms / program->period;
  pass->batch_frames = bonded > 0 ? (TARN_LEAST_LANES + pass->copies - 1) / pass->copies : 1;
  if (pass->batch_frames > end - first) pass->batch_frames = end - first;
  for (size_t g = 0; g < program->group_count; g++) {
    const tarn_group *group = &program->groups[g];
    size_t order = group->stages[group->stage_count - 1].order;
    if (order > pass->history_size) pass->history_size = order;
  }
  if (pass->history_size > end - first - 1) pass->history_size = end - first - 1;

  pass->frame_symbols = pass->free_symbols =
      program->free_count * pass->copies * pass->tile->components;
  size_t most = pass->free_symbols + 4 * bonded * pass->copies + TARN_LANE_PADDING;
  pass->codes = TARN_TAKE(scratch, tarn_symbol_code, most);
  pass->choices = TARN_TAKE(scratch, uint16_t, most);
  pass->wide = TARN_TAKE(scratch, uint32_t, most);
  pass->symbols = TARN_TAKE(scratch, uint32_t, most * pass->batch_frames);
  pass->eighths = TARN_TAKE(scratch, uint32_t, pass->free_symbols);
  pass->history =
      TARN_TAKE(scratch, float, pass->history_size * pass->free_symbols + TARN_LANE_PADDING);
  if (!pass->codes || !pass->choices || !pass->wide || !pass->symbols || !pass->eighths ||
      !pass->history)
    return false;
  add_bonded_columns(pass);
  return bonded == 0 || tarn_start_bonds(pass, first);
}

static void list_wide_symbols(tarn_pass *pass) {
  pass->wide_count = 0;
  for (uint32_t i = 0; i < pass->frame_symbols; i++) {
    pass->wide[pass->wide_count] = i << 8 | pass->codes[i].shift;
    pass->wide_count += pass->codes[i].shift > 0;
  }
}

/* Returns how many of the bits it has taken. */
static inline unsigned widen(uint32_t *symbols, uint32_t wide, uint64_t bits) {
  uint32_t *symbol = symbols + (wide >> 8), shift = wide & 31, scale = 1u << shift;
  *symbol = *symbol * scale + ((uint32_t)bits & (scale - 1));
  return shift;
}

static void add_low_bits(const tarn_pass *pass, uint32_t *symbols) {
  tarn_bits in = pass->streams->low_bits;
  const uint32_t *wide = pass->wide, *end = wide + pass->wide_count;
  for (; end - wide >= 2; wide += 2) { /* A shift is at most 27, so one load serves two. */
    uint64_t word = tarn_peek_bits(&in);
    unsigned first = widen(symbols, wide[0], word);
    in.position += first + widen(symbols, wide[1], word >> first);
  }
  if (wide < end) in.position += widen(symbols, *wide, tarn_peek_bits(&in));
  pass->streams->low_bits = in;
}

static tarn_fault decode_frames(const tarn_tile *tile, const tarn_program *program,
                                tarn_streams *streams, size_t first, size_t end) {
  if (first == end) return NULL;
  tarn_pass pass;
  memset(&pass, 0, sizeof pass);
  pass.tile = tile;
  pass.model = (const tarn_molecular_model *)tile->model;
  pass.program = program;
  pass.streams = streams;
  if (!start_pass(&pass, first, end)) return tarn_out_of_memory;

  for (size_t count; first < end; first += count) {
    count = pass.batch_frames < end - first ? pass.batch_frames : end - first;
    for (size_t i = 0; i < count; i++) {
      uint32_t *symbols = pass.symbols + i * pass.frame_symbols;
      if (tarn_predict_free_atoms(&pass, first + i)) list_wide_symbols(&pass);
      if (!tarn_read_symbols(&streams->ans, streams->distributions->tables, pass.choices, symbols,
                             pass.frame_symbols)) {
        return "molecular.symbols";
      }
      add_low_bits(&pass, symbols);
      tarn_read_images(&streams->images, tile, first + i);
      tarn_place_free_atoms(&pass, first + i, symbols);
    }
    if (pass.bonds && !tarn_place_bonded_atoms(&pass, first, count)) return "molecular.bond";
  }
  return NULL;
}

static tarn_fault decode_modelled(const tarn_tile *tile, tarn_fields payload) {
  const tarn_molecular_model *model = (const tarn_molecular_model *)tile->model;
  if (!model || !fits(model, &model->key, tile) || !fits(model, &model->steady, tile))
    return "molecular.model-fit";
  tarn_codec_memory *memory = tile->memory;
  if (!memory->distributions)
    memory->distributions = TARN_TAKE(&memory->arena, tarn_distributions, 1);

  tarn_streams streams;
  streams.distributions = memory->distributions;
  streams.sectors = TARN_TAKE(tile->scratch, uint8_t, tile->atoms);
  if (!streams.distributions || !streams.sectors) return tarn_out_of_memory;
  streams.images = tarn_start_images(tile, tarn_section(&payload));
  streams.low_bits = tarn_bits_of(tarn_section(&payload));
  if (payload.failed) return "molecular.length";
  if (!tarn_start_ans(&streams.ans, payload)) return "molecular.symbols";

  tarn_fault fault = decode_frames(tile, &model->key, &streams, 0, 1);
  if (!fault) fault = decode_frames(tile, &model->steady, &streams, 1, tile->frames);
  if (fault) return fault;
  if (!tarn_bits_ended(&streams.images.in)) return "molecular.images or molecular.length";
  if (!tarn_finish_ans(&streams.ans)) return "molecular.symbols or molecular.length";
  return tarn_bits_ended(&streams.low_bits) ? NULL : "molecular.length";
}

tarn_fault tarn_decode_molecular(const tarn_tile *tile, tarn_fields payload) {
  unsigned mode = tarn_u8(&payload);
  if (payload.failed || mode > MODELLED) return "molecular.mode";
  return mode == PACKED ? decode_packed(tile, tarn_bits_of(payload))
                        : decode_modelled(tile, payload);
}
