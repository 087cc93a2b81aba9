/* spec/codecs/molecular.md, "Bonded atoms": by rule, or by step (decoder.h). */
#include "decoder.h"

static uint32_t *bond_of(const tarn_pass *pass, int32_t atom) {
  if (atom == TARN_NONE) return NULL;
  return pass->bonds + 3 * pass->room * (size_t)pass->program->schedule.slot_of[atom];
}

static tarn_rule_job job_of(const tarn_pass *pass, const tarn_rule *rule, const tarn_fold *fold) {
  tarn_rule_job job;
  job.schedule = &pass->program->schedule;
  job.slot = (size_t)job.schedule->slot_of[rule->atom];
  job.count = pass->copies;
  job.room = pass->room;
  job.kind = rule->kind;
  job.selectors = rule->selector == TARN_NONE ? NULL : pass->symbols;
  job.residuals = pass->symbols + (job.selectors ? pass->room : 0);
  job.bond = bond_of(pass, rule->atom);
  job.second = bond_of(pass, rule->second);
  job.third = bond_of(pass, rule->third);
  job.past = tarn_uses_past(rule) ? job.bond : NULL;
  if (rule->kind == TARN_CIRCLE && job.past) job.third = job.past;
  job.sectors = pass->sectors + pass->room * job.slot;
  job.parents = tarn_column_of(pass, (size_t)rule->parent);
  job.atoms = tarn_column_of(pass, (size_t)rule->atom);
  job.fold = fold;
  return job;
}

static bool decode_by_rule(tarn_molecular *decoder, const tarn_pass *pass, const tarn_fold *fold) {
  const tarn_program *program = pass->program;
  for (const tarn_rule *rule = program->rules; rule < program->rules + program->period; rule++) {
    if (rule->kind == TARN_FREE) continue;
    tarn_symbol_code codes[4];
    size_t columns = tarn_codes_of_rule(decoder->distributions, rule, codes);
    for (size_t i = 0; i < columns; i++) {
      tarn_symbol_job column = tarn_job_of_code(decoder->distributions, codes[i]);
      decoder->kernels->read_symbols(&decoder->input, &column, 0, pass->copies,
                                     pass->symbols + i * pass->room);
    }
    tarn_rule_job job = job_of(pass, rule, fold);
    if (!decoder->kernels->apply_rule(&job)) return false;
    tarn_add_column_images(&decoder->images, pass, (size_t)rule->atom);
  }
  return true;
}

/* The point is stored as a whole quad, as its children load it. */
TARN_INLINE void place_link(const tarn_link *link, const uint32_t *bonds, uint32_t *points) {
  uint32_t sum[4], whole[4];
  float bond[4];
  memcpy(bond, bonds + link->bond, sizeof bond);
  for (int k = 0; k < 4; k++) bond[k] += TARN_ROUNDER;
  memcpy(whole, bond, sizeof whole);
  memcpy(sum, points + link->parent, sizeof sum);
  for (int k = 0; k < 4; k++) sum[k] += whole[k] - tarn_f32_bits(TARN_ROUNDER);
  memcpy(points + link->atom, sum, sizeof sum);
}

/* For a frame with folding or images. A point is mended only where it has to be. */
static void place_copy(tarn_molecular *decoder, const tarn_pass *pass, size_t copy,
                       const uint32_t *bonds, const tarn_fold *fold) {
  const tarn_schedule *schedule = &pass->program->schedule;
  const tarn_link *link = schedule->links, *end = link + schedule->rule_count;
  const uint32_t *first_image = decoder->images.first;
  size_t first = copy * pass->program->period;
  uint32_t *points = decoder->points + 4 * first;
  for (; link < end; link++) {
    place_link(link, bonds, points);
    uint32_t *point = points + link->atom;
    size_t atom = link->atom / 4;
    bool outside = fold && !tarn_is_inside(fold, tarn_point_at(point));
    if (TARN_LIKELY(!outside && first_image[atom] == 0)) continue;
    tarn_grid_point v = outside ? tarn_wrap_far(fold, tarn_point_at(point)) : tarn_point_at(point);
    tarn_set_point(point, tarn_take_image(&decoder->images, atom, first + atom, v));
  }
}

static void place_plainly(const tarn_schedule *schedule, const uint32_t *bonds, uint32_t *points) {
  const tarn_link *link = schedule->links, *end = link + schedule->rule_count;
  for (; end - link >= 2; link += 2) {
    place_link(link, bonds, points);
    place_link(link + 1, bonds, points);
  }
  if (link < end) place_link(link, bonds, points);
}

static uint32_t *past_of(const tarn_pass *pass, size_t copy, size_t index) {
  return pass->bonds + 4 * (copy * pass->room + pass->program->schedule.zero_slot + 1 + index);
}

static const uint32_t *read_symbols_of_steps(tarn_molecular *decoder, const tarn_pass *pass) {
  size_t walked = 0;
  uint32_t *symbols = pass->symbols;
  if (decoder->has_read_ahead) {
    walked = decoder->ahead.walked;
    symbols = decoder->ahead.entries;
    decoder->ahead.entries = decoder->other_entries;
    decoder->other_entries = symbols;
  }
  tarn_symbol_job all = tarn_job_of_steps(decoder, pass);
  decoder->kernels->read_symbols(&decoder->input, &all, walked,
                                 pass->program->schedule.symbol_count * pass->copies, symbols);
  return symbols;
}

/* It works on a copy of the input, so that a fault is found in the frame that has it. */
static tarn_read_ahead *start_reading_ahead(tarn_molecular *decoder) {
  decoder->has_read_ahead = decoder->ahead.entries && decoder->frame + 1 < decoder->tile.frames;
  if (!decoder->has_read_ahead) return NULL;
  decoder->ahead.input = decoder->input;
  decoder->ahead.walked = 0;
  tarn_read_offsets_ahead(decoder);
  return &decoder->ahead;
}

static bool decode_by_step(tarn_molecular *decoder, const tarn_pass *pass, const tarn_fold *fold) {
  const tarn_schedule *schedule = &pass->program->schedule;
  size_t copies = pass->copies;
  const uint32_t *symbols = read_symbols_of_steps(decoder, pass);
  tarn_read_ahead *ahead = start_reading_ahead(decoder);
  for (size_t copy = 0; copy < copies; copy++) {
    for (size_t i = 0; i < schedule->symbol_count && copies > 1; i++)
      pass->one_copy[1 + i] = symbols[i * copies + copy];
    tarn_steps_job job = {schedule, copies > 1 ? pass->one_copy : symbols - 1,
                          pass->bonds + 4 * copy * pass->room, pass->sectors + copy * pass->room,
                          ahead};
    if (!decoder->kernels->take_steps(&job)) return false;
    for (size_t i = 0; i < schedule->past_count; i++)
      memcpy(past_of(pass, copy, i), job.bonds + schedule->pasts[i].bond, 4 * sizeof(uint32_t));
    if (!fold && decoder->images.in_frame == 0) {
      place_plainly(schedule, job.bonds, decoder->points + 4 * copy * pass->program->period);
    } else {
      place_copy(decoder, pass, copy, job.bonds, fold);
    }
  }
  return true;
}

bool tarn_decode_bonded_atoms(tarn_molecular *decoder, const tarn_pass *pass) {
  if (pass->program->schedule.rule_count == 0) return true;
  const tarn_fold *fold = decoder->images.fold_bonded ? &decoder->images.box : NULL;
  return (pass->by_rule ? decode_by_rule : decode_by_step)(decoder, pass, fold);
}

/* `reduction` is that of frame 0, or NULL before it. */
static void start_pasts_by_rule(const tarn_molecular *decoder, const tarn_pass *pass,
                                const tarn_fold *reduction) {
  const tarn_program *program = pass->program;
  for (const tarn_rule *rule = program->rules; rule < program->rules + program->period; rule++) {
    if (rule->kind == TARN_FREE || !tarn_uses_past(rule)) continue;
    tarn_rule_job job = job_of(pass, rule, reduction);
    if (reduction) decoder->kernels->measure_bonds(&job);
    for (size_t k = 0, room = job.room; k < 3 && !reduction; k++) {
      for (size_t i = 0; i < room; i++) job.bond[k * room + i] = tarn_f32_bits((float)(1 << k));
    }
  }
}

static void start_pasts_by_step(const tarn_molecular *decoder, const tarn_pass *pass,
                                const tarn_fold *reduction) {
  const tarn_schedule *schedule = &pass->program->schedule;
  for (size_t copy = 0; copy < pass->copies; copy++) {
    const uint32_t *points = decoder->points + 4 * copy * pass->program->period;
    for (size_t i = 0; i < schedule->past_count; i++) {
      tarn_grid_point v = {1, 2, 4};
      if (reduction) {
        const uint32_t *atom = points + schedule->pasts[i].atom;
        const uint32_t *parent = points + schedule->pasts[i].parent;
        tarn_grid_point bond = {atom[0] - parent[0], atom[1] - parent[1], atom[2] - parent[2]};
        v = tarn_wrap(reduction, bond);
      }
      uint32_t *past = past_of(pass, copy, i);
      past[0] = tarn_f32_bits((float)(int32_t)v.x);
      past[1] = tarn_f32_bits((float)(int32_t)v.y);
      past[2] = tarn_f32_bits((float)(int32_t)v.z);
    }
  }
}

static uint32_t *sector_of(const tarn_pass *pass, size_t copy, size_t slot) {
  return pass->sectors + (pass->by_rule ? slot * pass->room + copy : copy * pass->room + slot);
}

/* The two programs may differ in their slots, and even in their periods. */
static void carry_sectors(const tarn_pass *key, const tarn_pass *steady) {
  const tarn_schedule *schedule = &steady->program->schedule;
  uint32_t period = (uint32_t)steady->program->period, key_period = (uint32_t)key->program->period;
  for (size_t i = 0; i < schedule->sticky_count; i++) {
    tarn_link link = schedule->sticky[i];
    for (uint32_t copy = 0; copy < steady->copies; copy++) {
      uint32_t atom = copy * period + link.atom / 4;
      uint32_t key_copy = period == key_period ? copy : atom / key_period;
      int32_t slot = key->program->schedule.slot_of[atom - key_copy * key_period];
      *sector_of(steady, copy, link.bond / 4) =
          slot == TARN_NONE ? 0 : *sector_of(key, key_copy, (size_t)slot);
    }
  }
}

void tarn_start_bonds(const tarn_molecular *decoder, const tarn_pass *pass) {
  if (pass->program->schedule.rule_count == 0) return;
  bool steady = pass == &decoder->steady;
  tarn_fold reduction = tarn_reduction_of(&decoder->tile, 0);
  (pass->by_rule ? start_pasts_by_rule : start_pasts_by_step)(decoder, pass,
                                                              steady ? &reduction : NULL);
  if (steady) carry_sectors(&decoder->key, pass);
}
