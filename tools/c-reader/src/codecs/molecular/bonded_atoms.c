/* spec/codecs/molecular.md, "Bonded atoms": by rule, or by step (decoder.h). */
#include "decoder.h"

static uint32_t *column_of(const tarn_pass *pass, int32_t atom) {
  if (atom == TARN_NONE) return NULL;
  return pass->bonds + 3 * pass->room * (size_t)pass->program->schedule.slot_of[atom];
}

static tarn_rule_job job_of(const tarn_molecular *decoder, const tarn_pass *pass,
                            const tarn_rule *rule, const tarn_fold *fold) {
  tarn_rule_job job;
  job.schedule = &pass->program->schedule;
  job.slot = (size_t)job.schedule->slot_of[rule->atom];
  job.count = pass->copies;
  job.room = pass->room;
  job.kind = rule->kind;
  job.selectors = rule->selector == TARN_NONE ? NULL : pass->symbols;
  job.residuals = pass->symbols + (job.selectors ? pass->copies : 0);
  job.bond = column_of(pass, rule->atom);
  job.second = column_of(pass, rule->second);
  job.third = column_of(pass, rule->third);
  job.past = tarn_uses_past(rule) ? job.bond : NULL;
  if (rule->kind == TARN_CIRCLE && job.past) job.third = job.past;
  job.sectors = pass->sectors + pass->room * job.slot;
  job.parents = decoder->points + 4 * rule->parent;
  job.atoms = decoder->points + 4 * rule->atom;
  job.pitch = 4 * pass->program->period;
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
      decoder->kernels->read_symbols(&decoder->input, &column, pass->copies,
                                     pass->symbols + i * pass->copies);
    }
    tarn_rule_job job = job_of(decoder, pass, rule, fold);
    if (!decoder->kernels->apply_rule(&job)) return false;
    tarn_add_images(&decoder->images, (size_t)rule->atom, decoder->points);
  }
  return true;
}

/* With `plain`, nothing is folded and there are no images. Each point is stored as a whole quad, as
 * its children load it, and is mended only where it has to be. */
TARN_INLINE void place_copy(tarn_molecular *decoder, const tarn_pass *pass, size_t copy,
                            const tarn_fold *fold, bool plain) {
  const tarn_schedule *schedule = &pass->program->schedule;
  const tarn_link *link = schedule->links, *end = link + schedule->rule_count;
  const uint32_t *wholes = pass->wholes, *first_image = decoder->images.first;
  size_t first = copy * pass->program->period;
  uint32_t *points = decoder->points + 4 * first;
  for (; link < end; link++) {
    uint32_t sum[4], whole[4], *point = points + 4 * (size_t)link->atom;
    memcpy(sum, points + 4 * (size_t)link->parent, sizeof sum);
    memcpy(whole, wholes + 4 * (size_t)link->slot, sizeof whole);
    for (int k = 0; k < 4; k++) sum[k] += whole[k];
    memcpy(point, sum, sizeof sum);
    if (plain) continue;
    bool outside = fold && !tarn_is_inside(fold, tarn_point_at(point));
    if (TARN_LIKELY(!outside && first_image[link->atom] == 0)) continue;
    tarn_grid_point v = outside ? tarn_wrap_far(fold, tarn_point_at(point)) : tarn_point_at(point);
    tarn_set_point(point, tarn_take_image(&decoder->images, link->atom, first + link->atom, v));
  }
}

static uint32_t *past_of(const tarn_pass *pass, size_t copy, size_t index) {
  return pass->bonds + 4 * (copy * pass->room + pass->program->schedule.zero_slot + 1 + index);
}

static bool decode_by_step(tarn_molecular *decoder, const tarn_pass *pass, const tarn_fold *fold) {
  const tarn_schedule *schedule = &pass->program->schedule;
  size_t copies = pass->copies;
  tarn_symbol_job all = {decoder->distributions->entries, pass->codes.tables, pass->codes.starts,
                         0};
  decoder->kernels->read_symbols(&decoder->input, &all, schedule->symbol_count * copies,
                                 pass->symbols + 1);
  for (size_t copy = 0; copy < copies; copy++) {
    for (size_t i = 0; i < schedule->symbol_count && copies > 1; i++)
      pass->one_copy[1 + i] = pass->symbols[1 + i * copies + copy];
    tarn_steps_job job = {schedule, copies > 1 ? pass->one_copy : pass->symbols,
                          pass->bonds + 4 * copy * pass->room, pass->sectors + copy * pass->room,
                          pass->wholes};
    if (!decoder->kernels->take_steps(&job)) return false;
    for (size_t i = 0; i < schedule->past_count; i++)
      memcpy(past_of(pass, copy, i), job.bonds + 4 * schedule->pasts[i].slot, 4 * sizeof(uint32_t));
    if (!fold && decoder->images.in_frame == 0) {
      place_copy(decoder, pass, copy, NULL, true);
    } else {
      place_copy(decoder, pass, copy, fold, false);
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
    tarn_rule_job job = job_of(decoder, pass, rule, reduction);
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
        const uint32_t *atom = points + 4 * schedule->pasts[i].atom;
        const uint32_t *parent = points + 4 * schedule->pasts[i].parent;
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
      uint32_t atom = copy * period + link.atom;
      uint32_t key_copy = period == key_period ? copy : atom / key_period;
      int32_t slot = key->program->schedule.slot_of[atom - key_copy * key_period];
      *sector_of(steady, copy, link.slot) =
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
