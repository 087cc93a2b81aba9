/* The memory of a pass, and what stays the same in all its frames. */
#include "decoder.h"

static bool goes_by_rule(const tarn_program *program, size_t copies, size_t components) {
  const tarn_schedule *schedule = &program->schedule;
  if (components != 3) return false;
  return copies >= TARN_MOST_LANES ||
         (copies >= 4 && schedule->rule_count < copies * schedule->step_count);
}

static size_t whole_registers(size_t words) {
  return (words + TARN_MOST_LANES - 1) / TARN_MOST_LANES * TARN_MOST_LANES;
}

/* Columns that are a multiple of 1 KiB apart would compete for a few sets of the first cache. */
static size_t room_of_column(size_t copies) {
  size_t room = whole_registers(copies);
  return room % 256 == 0 ? room + TARN_MOST_LANES : room;
}

static uint32_t *take_words(tarn_molecular *decoder, size_t count) {
  return tarn_take_aligned(&decoder->arena, count + TARN_SPARE_WORDS);
}

/* Words that hold nothing from one frame to the next. All of a reader's decoders use the same, so
 * that the tiles of a frame fit in the second cache together. */
struct tarn_shared_words {
  uint32_t *words;
  size_t count;
};

static uint32_t *share_words(tarn_codec_memory *memory, size_t count) {
  if (!memory->shared) memory->shared = TARN_TAKE(&memory->arena, struct tarn_shared_words, 1);
  struct tarn_shared_words *shared = memory->shared;
  if (!shared) return NULL;
  if (count > shared->count) {
    /* Other passes keep the old words, so growing by half bounds the waste. */
    uint32_t *words = tarn_take_aligned(&memory->arena, count + count / 2);
    if (!words) return NULL;
    shared->words = words;
    shared->count = count + count / 2;
  }
  return shared->words;
}

static bool set_up_free_atoms(tarn_molecular *decoder, const tarn_program *program,
                              tarn_pass *pass) {
  for (size_t g = 0; g < program->group_count && program != &decoder->model->key; g++) {
    const tarn_group *group = &program->groups[g];
    size_t order = group->stages[group->stage_count - 1].order;
    if (order > 0 && order >= pass->history_rows) pass->history_rows = order + 1;
  }
  if (pass->history_rows > decoder->most_frames) pass->history_rows = decoder->most_frames;
  size_t count = program->free_count * pass->copies;
  pass->history_pitch = count * decoder->tile.components + TARN_SPARE_WORDS;
  pass->history = take_words(decoder, pass->history_rows * pass->history_pitch);
  uint32_t *member = pass->members = take_words(decoder, count);
  if (!pass->history || !member) return false;
  for (size_t i = 0; i < program->free_count; i++) {
    for (size_t atom = program->free_atoms[i]; atom < decoder->tile.atoms; atom += program->period)
      *member++ = (uint32_t)atom;
  }
  return true;
}

static void list_codes(const tarn_molecular *decoder, const tarn_program *program,
                       const tarn_pass *pass) {
  uint32_t *table = pass->codes.tables, *start = pass->codes.starts;
  for (const tarn_rule *rule = program->rules; rule < program->rules + program->period; rule++) {
    if (rule->kind == TARN_FREE) continue;
    tarn_symbol_code codes[4];
    size_t count = tarn_codes_of_rule(decoder->distributions, rule, codes);
    for (size_t i = 0; i < count; i++) {
      for (size_t copy = 0; copy < pass->copies; copy++, start++) {
        *table++ = codes[i].table;
        start[1] = start[0] + codes[i].shift;
      }
    }
  }
}

static bool set_up_reading_ahead(tarn_molecular *decoder, const tarn_program *program,
                                 const tarn_pass *pass) {
  if (program->schedule.rule_count == 0) return true;
  tarn_read_ahead *ahead = &decoder->ahead;
  ahead->job = tarn_job_of_steps(decoder, pass);
  ahead->count = program->schedule.symbol_count * pass->copies;
  size_t pitch = whole_registers(ahead->count) + TARN_SPARE_WORDS;
  uint32_t *entries = take_words(decoder, 2 * pitch);
  decoder->offsets_ahead = take_words(decoder, 3 * program->free_count * pass->copies);
  if (!entries || !decoder->offsets_ahead) return false;
  ahead->entries = entries + TARN_MOST_LANES;
  decoder->other_entries = ahead->entries + pitch;
  return true;
}

static bool set_up_steps(tarn_molecular *decoder, const tarn_program *program, tarn_pass *pass) {
  const tarn_schedule *schedule = &program->schedule;
  size_t symbols = schedule->symbol_count * pass->copies;
  pass->room = schedule->zero_slot + 1 + schedule->past_count;
  pass->bonds = take_words(decoder, 4 * pass->room * pass->copies);
  pass->sectors = take_words(decoder, pass->room * pass->copies);
  pass->one_copy = take_words(decoder, pass->copies > 1 ? schedule->symbol_count : 0);
  pass->codes.tables = take_words(decoder, symbols);
  pass->codes.starts = take_words(decoder, symbols);
  if (!pass->bonds || !pass->sectors || !pass->one_copy || !pass->codes.tables ||
      !pass->codes.starts)
    return false;
  list_codes(decoder, program, pass);
  return pass != &decoder->steady || set_up_reading_ahead(decoder, program, pass);
}

static bool set_up_rules(tarn_molecular *decoder, const tarn_program *program, tarn_pass *pass) {
  size_t rules = program->schedule.rule_count;
  pass->room = room_of_column(pass->copies);
  /* No bond of the key frame is needed after it. */
  const tarn_pass *key = &decoder->key;
  bool like_key = key->program && key->by_rule && key->room == pass->room &&
                  key->program->schedule.rule_count >= rules;
  pass->bonds = like_key ? key->bonds : take_words(decoder, 3 * pass->room * rules);
  pass->sectors = take_words(decoder, pass->room * rules);
  bool same_columns = key->program && key->by_rule && key->copies == pass->copies;
  pass->columns =
      same_columns ? key->columns : take_words(decoder, 3 * pass->room * program->period);
  return pass->bonds && pass->sectors && pass->columns;
}

bool tarn_set_up_pass(tarn_molecular *decoder, const tarn_program *program, tarn_pass *pass) {
  if (pass->program) return true;
  pass->copies = decoder->tile.atoms / program->period;
  pass->by_rule = goes_by_rule(program, pass->copies, decoder->tile.components);
  size_t most = pass->by_rule ? 4 * room_of_column(pass->copies)
                              : program->schedule.symbol_count * pass->copies;
  for (size_t g = 0; g < program->group_count; g++) {
    size_t symbols = program->groups[g].rule_count * pass->copies * decoder->tile.components;
    if (symbols > most) most = symbols;
  }
  /* Steps load a word before their first symbol. */
  uint32_t *shared = share_words(decoder->tile.memory, TARN_MOST_LANES + most + TARN_SPARE_WORDS);
  if (!shared) return false;
  pass->symbols = shared + TARN_MOST_LANES;
  if (!set_up_free_atoms(decoder, program, pass) ||
      !(pass->by_rule ? set_up_rules : set_up_steps)(decoder, program, pass))
    return false;
  pass->program = program;
  return true;
}
