/* Works out, once for a model, the numbers that the geometry needs of each bonded rule. */
#include "kernels.h"

#include <math.h>

/* Binary64 holds the product of two floats exactly, so this rounds once. */
static float product(float a, float b) {
  return (float)tarn_product(a, b);
}

static void set_floats(const tarn_rule *rule, unsigned precision, uint32_t *const *numbers,
                       size_t slot) {
  float unit = 1.0f / (float)(64 << precision), radius = (float)rule->radius * (64 * unit);
  float square = product(radius, radius), height = product(radius, (float)rule->cosine * unit);
  numbers[TARN_RADIUS_SQUARED][slot] = tarn_f32_bits(square);
  numbers[TARN_HEIGHT][slot] = tarn_f32_bits(height);
  numbers[TARN_RING][slot] = tarn_f32_bits(sqrtf(fabsf(square - product(height, height))));
  numbers[TARN_SECOND_WEIGHT][slot] = tarn_f32_bits((float)rule->second_weight * unit);
  numbers[TARN_THIRD_WEIGHT][slot] = tarn_f32_bits((float)rule->third_weight * unit);
  numbers[TARN_NORMAL_WEIGHT][slot] = tarn_f32_bits((float)rule->normal_weight * unit / radius);
  numbers[TARN_PAST_WEIGHT][slot] = tarn_f32_bits((float)rule->past_weight * unit);
}

static uint32_t quad_of(const tarn_schedule *schedule, int32_t atom) {
  return 4 *
         (atom == TARN_NONE ? (uint32_t)schedule->zero_slot : (uint32_t)schedule->slot_of[atom]);
}

static void set_integers(const tarn_rule *rule, bool is_key, tarn_link link,
                         tarn_schedule *schedule) {
  uint32_t *const *numbers = schedule->numbers;
  size_t slot = link.bond / 4;
  numbers[TARN_ANGLE][slot] = rule->angle;
  numbers[TARN_SELECTOR_MASK][slot] = rule->selector == TARN_NONE ? 0 : 31;
  numbers[TARN_STICKY_MASK][slot] = rule->sticky && !is_key ? 31 : 0;
  if (rule->sticky) schedule->sticky[schedule->sticky_count++] = link;
  schedule->symbol_count += rule->selector != TARN_NONE;
  numbers[TARN_SYMBOLS][slot] = (uint32_t)schedule->symbol_count;
  schedule->symbol_count += 3;
  numbers[TARN_SECOND][slot] = quad_of(schedule, rule->second);
  numbers[TARN_THIRD][slot] = quad_of(schedule, rule->third);
  numbers[TARN_PAST][slot] = quad_of(schedule, TARN_NONE);
  if (!tarn_uses_past(rule)) return;
  schedule->pasts[schedule->past_count++] = link;
  numbers[rule->kind == TARN_CIRCLE ? TARN_THIRD : TARN_PAST][slot] =
      4 * (uint32_t)(schedule->zero_slot + schedule->past_count);
}

bool tarn_fill_slots(tarn_program *program, unsigned precision, bool is_key, tarn_arena *arena) {
  tarn_schedule *schedule = &program->schedule;
  size_t room = schedule->zero_slot = schedule->rule_count + TARN_MOST_LANES;
  uint32_t *numbers = TARN_TAKE(arena, uint32_t, TARN_RULE_NUMBERS * room);
  tarn_link *link = schedule->links = TARN_TAKE(arena, tarn_link, 3 * schedule->rule_count);
  if (!numbers || !link) return false;
  schedule->pasts = link + schedule->rule_count;
  schedule->sticky = link + 2 * schedule->rule_count;
  for (size_t i = 0; i < TARN_RULE_NUMBERS; i++) schedule->numbers[i] = numbers + i * room;

  for (const tarn_rule *rule = program->rules; rule < program->rules + program->period; rule++) {
    if (rule->kind == TARN_FREE) continue;
    link->atom = 4 * (uint32_t)rule->atom;
    link->parent = 4 * (uint32_t)rule->parent;
    link->bond = quad_of(schedule, rule->atom);
    set_floats(rule, precision, schedule->numbers, link->bond / 4);
    set_integers(rule, is_key, *link++, schedule);
  }
  for (tarn_step *step = schedule->steps; step < schedule->steps + schedule->step_count; step++) {
    for (size_t slot = step->first; slot < step->first + step->count; slot++)
      step->has_past |= schedule->numbers[TARN_PAST][slot] != quad_of(schedule, TARN_NONE);
  }
  return true;
}
