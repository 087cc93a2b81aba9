/* Lays a model out for tiles of one size. */
#include "encoder.h"

#include <math.h>

enum { FORMS = 16, FEWEST_COPIES_BY_RULE = 8 };

#define SECTORS_PER_RADIAN ((float)(32 / (2 * 3.141592653589793)))

typedef struct planner {
  tarn_plan *plan;
  size_t lanes;
  unsigned precision;
  const float *patience;
  uint32_t *first_lane, *first_value; /* By atom. */
} planner;

static unsigned form_of(const tarn_rule *rule) {
  return (unsigned)rule->kind << 2 | (unsigned)tarn_uses_past(rule) << 1 |
         (rule->selector != TARN_NONE);
}

/* Gives each bonded rule its lanes, so that no bundle has two forms, and counts the bundles. */
static void assign_lanes(const planner *p) {
  const tarn_program *program = p->plan->program;
  size_t next = 0;
  for (unsigned form = TARN_OFFSET << 2; form < FORMS; form++) {
    for (const tarn_rule *rule = program->rules; rule < program->rules + program->period; rule++) {
      if (form_of(rule) != form) continue;
      p->first_lane[rule->atom] = (uint32_t)next;
      next += p->plan->by_rule ? p->lanes : 1;
    }
    next = (next + p->lanes - 1) / p->lanes * p->lanes;
  }
  p->plan->bundle_count = next / p->lanes;
}

/* An absent bond has the weight 0, so the rule's own may stand for it. */
static uint32_t bond_at(const planner *p, const tarn_rule *rule, int32_t atom, uint32_t copy) {
  return 4 * (p->first_lane[atom == TARN_NONE ? rule->atom : atom] + copy);
}

static void fill_lane(const planner *p, const tarn_rule *rule, uint32_t copy, tarn_bundle *bundle,
                      size_t lane) {
  float length_unit = 1.0f / (float)(1 << p->precision), unit = length_unit / 64;
  float radius = (float)rule->radius * length_unit, height = radius * ((float)rule->cosine * unit);
  float patience = p->patience[rule->atom];
  float for_sphere = patience == 0 ? FLT_MAX : patience * radius;
  uint32_t first = 3 * copy * (uint32_t)p->plan->program->period;
  const uint32_t columns[TARN_COLUMNS] = {
      first + 3 * (uint32_t)rule->atom,
      first + 3 * (uint32_t)rule->parent,
      bond_at(p, rule, rule->second, copy),
      bond_at(p, rule, rule->third, copy),
      p->first_value[rule->atom],
      rule->angle,
      rule->sticky ? 31 : 0,
      tarn_f32_bits(radius * radius),
      tarn_f32_bits(height),
      tarn_f32_bits(sqrtf(fabsf(radius * radius - height * height))),
      tarn_f32_bits((float)rule->second_weight * unit),
      tarn_f32_bits((float)rule->third_weight * unit),
      tarn_f32_bits((float)rule->normal_weight * unit / radius),
      tarn_f32_bits((float)rule->past_weight * unit),
      tarn_f32_bits(rule->kind == TARN_CIRCLE ? patience * SECTORS_PER_RADIAN : for_sphere)};
  for (size_t column = 0; column < TARN_COLUMNS; column++) {
    for (size_t rest = lane; rest < p->lanes; rest++)
      bundle->columns[column][rest] = columns[column];
  }
  bundle->count = (uint32_t)lane + 1;
}

static void fill_bundles(const planner *p) {
  const tarn_program *program = p->plan->program;
  for (const tarn_rule *rule = program->rules; rule < program->rules + program->period; rule++) {
    if (rule->kind == TARN_FREE) continue;
    size_t first = p->first_lane[rule->atom];
    tarn_bundle *bundle = p->plan->bundles + first / p->lanes;
    bundle->kind = rule->kind;
    bundle->has_second |= rule->second != TARN_NONE;
    bundle->has_third |= rule->third != TARN_NONE;
    bundle->has_past = tarn_uses_past(rule);
    bundle->has_selector = rule->selector != TARN_NONE;
    for (uint32_t copy = 0; copy < (p->plan->by_rule ? p->lanes : 1); copy++)
      fill_lane(p, rule, copy, bundle, first % p->lanes + copy);
  }
}

static void list_codes(const planner *p, tarn_code_tables *tables) {
  tarn_plan *plan = p->plan;
  const tarn_program *program = plan->program;
  uint32_t *next = plan->bonded_codes;
  for (const tarn_rule *rule = program->rules; rule < program->rules + program->period; rule++) {
    if (rule->kind == TARN_FREE) continue;
    p->first_value[rule->atom] =
        (uint32_t)(plan->free_values + (size_t)(next - plan->bonded_codes));
    tarn_symbol_code codes[4];
    size_t count = tarn_codes_of_rule(tables->distributions, rule, codes);
    for (size_t i = 0; i < count; i++) {
      uint32_t code = tarn_code_of(tables, codes[i]);
      for (size_t copy = 0; copy < plan->copies; copy++) *next++ = code;
    }
  }
  plan->frame_values = plan->free_values + (size_t)(next - plan->bonded_codes);
}

/* Lanes beyond a group's last member read the next entries, which all lie within a frame. */
static void list_members(tarn_plan *plan, size_t atoms) {
  const tarn_program *program = plan->program;
  uint32_t *member = plan->members;
  for (const tarn_group *g = program->groups; g < program->groups + program->group_count; g++) {
    *member++ = 3 * (uint32_t)atoms;
    for (size_t i = g->first_rule; i < g->first_rule + g->rule_count; i++) {
      for (size_t atom = program->free_atoms[i]; atom < atoms; atom += program->period)
        *member++ = 3 * (uint32_t)atom;
    }
  }
}

static bool fits(const tarn_molecular_model *model, const tarn_program *program, size_t atoms) {
  for (size_t g = 0; g < program->group_count; g++) {
    if (program->groups[g].base == TARN_BASE_SITE && model->site_count != 3 * atoms) return false;
  }
  return atoms % program->period == 0;
}

static bool make_plan(const tarn_encoder *encoder, const tarn_plans *plans, const float *patience,
                      tarn_plan *plan, tarn_arena *arena) {
  const tarn_program *program = plan->program;
  if (!fits(plans->model, program, plans->atoms)) return false;
  plan->copies = plans->atoms / program->period;
  plan->by_rule = plan->copies >= FEWEST_COPIES_BY_RULE;
  size_t free_atoms = program->free_count * plan->copies;
  plan->free_values = 3 * free_atoms;
  plan->members = TARN_TAKE(arena, uint32_t, free_atoms + program->group_count + TARN_SPARE_WORDS);
  plan->bonded_codes =
      TARN_TAKE(arena, uint32_t, 4 * (plans->atoms - free_atoms) + TARN_SPARE_WORDS);
  planner p = {plan,
               encoder->kernels->lanes,
               plans->model->precision,
               patience,
               TARN_TAKE(arena, uint32_t, program->period),
               TARN_TAKE(arena, uint32_t, program->period)};
  if (!plan->members || !plan->bonded_codes || !p.first_lane || !p.first_value) return false;
  list_members(plan, plans->atoms);
  list_codes(&p, encoder->tables);
  assign_lanes(&p);
  plan->bundles = TARN_TAKE(arena, tarn_bundle, plan->bundle_count);
  if (plan->bundles) fill_bundles(&p);
  return plan->bundles != NULL;
}

const tarn_plans *tarn_make_plans(const tarn_encoder *encoder, const tarn_molecular_model *model,
                                  size_t atoms, const float *patience, tarn_arena *arena) {
  tarn_plans *plans = TARN_TAKE(arena, tarn_plans, 1);
  if (!plans) return NULL;
  plans->model = model;
  plans->atoms = atoms;
  plans->key.program = &model->key;
  plans->steady.program = &model->steady;
  bool made = make_plan(encoder, plans, patience, &plans->key, arena) &&
              make_plan(encoder, plans, patience + model->key.period, &plans->steady, arena);
  return made ? plans : NULL;
}
