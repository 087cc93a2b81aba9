#include "kernels.h"

static const char out_of_range[] = "molecular.model-range or molecular.length";

enum { UNSEEN, SEEN_FREE, SEEN_BONDED };

static bool read_flag(tarn_bits *in) {
  return tarn_read_bits(in, 1) == 1;
}

static int32_t read_near(tarn_bits *in, int32_t atom, size_t period, unsigned k) {
  int64_t other = (int64_t)atom + tarn_read_signed(in, k);
  if (other >= 0 && other < (int64_t)period) return (int32_t)other;
  tarn_fail_bits(in);
  return 0;
}

static uint16_t read_rule_table(tarn_bits *in) {
  uint64_t shape = tarn_read_bits(in, 2);
  return (uint16_t)(shape * 128 + tarn_read_below(in, 128, 5));
}

static void read_circle(tarn_bits *in, unsigned precision, size_t period, tarn_rule *rule) {
  rule->second = read_near(in, rule->parent, period, 2);
  if (read_flag(in)) rule->third = read_near(in, rule->second, period, 2);
  rule->cosine = (int32_t)tarn_read_bits(in, precision + 7) - (1 << (precision + 6));
  rule->angle = (uint8_t)tarn_read_bits(in, 8);
  rule->selector = (int32_t)tarn_read_below(in, 65, 0) - 1;
  if (rule->selector != TARN_NONE) rule->sticky = read_flag(in);
  rule->tables[1] = read_rule_table(in);
  rule->tables[0] = read_rule_table(in);
  rule->tables[2] = read_rule_table(in);
}

static void read_weighted(tarn_bits *in, unsigned precision, size_t period, tarn_rule *rule) {
  if (read_flag(in)) {
    rule->second = read_near(in, rule->parent, period, 2);
    rule->second_weight = tarn_read_signed(in, precision + 7);
    if (read_flag(in)) {
      rule->third = read_near(in, rule->second, period, 2);
      rule->third_weight = tarn_read_signed(in, precision + 7);
      rule->normal_weight = tarn_read_signed(in, precision + 6);
    }
  }
  if (read_flag(in)) rule->past_weight = tarn_read_signed(in, precision + 7);
  if (rule->kind == TARN_SPHERE) rule->selector = (int32_t)tarn_read_below(in, 33, 0) - 1;
  rule->tables[0] = rule->tables[1] = read_rule_table(in);
  rule->tables[2] = rule->kind == TARN_SPHERE ? read_rule_table(in) : rule->tables[0];
}

static void read_rule(tarn_bits *in, unsigned precision, size_t period, int32_t last_atom,
                      tarn_rule *rule) {
  rule->atom = read_near(in, last_atom + 1, period, 0);
  rule->parent = rule->second = rule->third = rule->selector = TARN_NONE;
  rule->kind = (uint8_t)tarn_read_bits(in, 2);
  if (rule->kind == TARN_FREE) {
    rule->group = (uint8_t)tarn_read_below(in, 64, 0);
    return;
  }
  rule->parent = read_near(in, rule->atom, period, 2);
  rule->radius = tarn_read_below(in, 1 << 30, precision + 7) + 1;
  (rule->kind == TARN_CIRCLE ? read_circle : read_weighted)(in, precision, period, rule);
}

static bool read_group(tarn_bits *in, tarn_arena *arena, tarn_group *group) {
  tarn_stage stages[TARN_MAX_TAPS + 1];
  memset(stages, 0, sizeof stages);
  group->base = (unsigned)tarn_read_bits(in, 2);
  group->table_count = tarn_read_below(in, 16, 0) + 1;
  for (size_t order = 0, growth = 1; growth > 0; order += growth) {
    tarn_stage *stage = &stages[group->stage_count++];
    stage->order = order;
    for (size_t k = 0; k < order; k++) stage->taps[k] = (float)tarn_read_signed(in, 13) / 16384;
    for (size_t t = 0; t < group->table_count; t++)
      stage->tables[t] = (uint16_t)tarn_read_bits(in, 9);
    growth = tarn_read_below(in, TARN_MAX_TAPS - order + 1, 0);
  }
  group->stages = TARN_TAKE(arena, tarn_stage, group->stage_count);
  if (group->stages) memcpy(group->stages, stages, group->stage_count * sizeof *stages);
  return group->stages != NULL;
}

static bool follows_order(const tarn_program *program, const tarn_rule *rule, const uint8_t *seen) {
  if (seen[rule->atom] != UNSEEN) return false;
  if (rule->kind == TARN_FREE) return rule->group < program->group_count;
  return seen[rule->parent] != UNSEEN &&
         (rule->second == TARN_NONE || seen[rule->second] == SEEN_BONDED) &&
         (rule->third == TARN_NONE || seen[rule->third] == SEEN_BONDED);
}

static void index_rules(tarn_program *program) {
  const tarn_rule *end = program->rules + program->period;
  for (size_t g = 0; g < program->group_count; g++) {
    tarn_group *group = &program->groups[g];
    group->first_rule = program->free_count;
    for (const tarn_rule *rule = program->rules; rule < end; rule++) {
      if (rule->kind == TARN_FREE && rule->group == g)
        program->free_atoms[program->free_count++] = (uint16_t)rule->atom;
    }
    group->rule_count = program->free_count - group->first_rule;
  }
}

static tarn_fault read_program(tarn_bits *in, tarn_arena *arena, unsigned precision,
                               const tarn_program *key, tarn_program *program) {
  size_t period = program->period = tarn_read_below(in, 65536, 0) + 1;
  program->group_count = tarn_read_below(in, 64, 0) + 1;
  if (period > tarn_bits_left(in)) return out_of_range;
  program->groups = TARN_TAKE(arena, tarn_group, program->group_count);
  program->rules = TARN_TAKE(arena, tarn_rule, period);
  program->free_atoms = TARN_TAKE(arena, uint16_t, period);
  uint8_t *seen = TARN_TAKE(arena, uint8_t, period);
  if (!program->groups || !program->rules || !program->free_atoms || !seen)
    return tarn_out_of_memory;

  for (size_t g = 0; g < program->group_count; g++) {
    if (!read_group(in, arena, &program->groups[g])) return tarn_out_of_memory;
    if (!key && program->groups[g].base == TARN_BASE_PREVIOUS) return "molecular.model-range";
  }
  for (size_t i = 0; i < period; i++) {
    tarn_rule *rule = &program->rules[i];
    if (key && key->period == period && read_flag(in)) {
      *rule = key->rules[i];
    } else {
      read_rule(in, precision, period, i == 0 ? -1 : rule[-1].atom, rule);
    }
    if (tarn_bits_failed(in)) return out_of_range;
    if (!follows_order(program, rule, seen)) return "molecular.model-order";
    seen[rule->atom] = rule->kind == TARN_FREE ? SEEN_FREE : SEEN_BONDED;
  }
  index_rules(program);
  bool scheduled =
      tarn_find_steps(program, arena) && tarn_fill_slots(program, precision, !key, arena);
  return scheduled ? NULL : tarn_out_of_memory;
}

tarn_fault tarn_read_molecular_model(tarn_fields data, tarn_arena *arena, const void **result) {
  tarn_bits in = tarn_bits_of(data);
  tarn_molecular_model *model = TARN_TAKE(arena, tarn_molecular_model, 1);
  if (!model) return tarn_out_of_memory;
  model->precision = (unsigned)tarn_read_bits(&in, 4);
  model->site_count = tarn_read_below(&in, (1 << 22) + 1, 0);
  if (model->site_count > tarn_bits_left(&in)) return out_of_range;
  model->sites = TARN_TAKE(arena, uint32_t, model->site_count + TARN_SPARE_WORDS);
  if (!model->sites) return tarn_out_of_memory;
  unsigned site_order = (unsigned)tarn_read_bits(&in, 5);
  for (size_t i = 0; i < model->site_count; i++) {
    model->sites[i] =
        (i >= 3 ? model->sites[i - 3] : 0) + (uint32_t)tarn_read_signed(&in, site_order);
  }

  tarn_fault fault = read_program(&in, arena, model->precision, NULL, &model->key);
  if (!fault) fault = read_program(&in, arena, model->precision, &model->key, &model->steady);
  *result = model;
  return fault ? fault : tarn_bits_ended(&in) ? NULL : "molecular.length";
}
