/* Gathers each bonded rule's inputs for the geometry, and places its atoms. */
#include "geometry.h"
#include "pass.h"

static float cos256(unsigned angle) {
  static const uint16_t cosines[] = {
      32768, 32758, 32729, 32679, 32610, 32522, 32413, 32286, 32138, 31972, 31786, 31581, 31357,
      31114, 30853, 30572, 30274, 29957, 29622, 29269, 28899, 28511, 28106, 27684, 27246, 26791,
      26320, 25833, 25330, 24812, 24279, 23732, 23170, 22595, 22006, 21403, 20788, 20160, 19520,
      18868, 18205, 17531, 16846, 16151, 15447, 14733, 14010, 13279, 12540, 11793, 11039, 10279,
      9512,  8740,  7962,  7180,  6393,  5602,  4808,  4011,  3212,  2411,  1608,  804,   0};
  if (angle > 128) angle = 256 - angle;
  return (float)(angle <= 64 ? cosines[angle] : -cosines[128 - angle]) / 32768;
}

static bool uses_past(const tarn_rule *rule) {
  return rule->kind == TARN_CIRCLE ? rule->third == TARN_NONE : rule->past_weight != 0;
}

/* The column of x, at the first lane. */
static float *bond_of(const tarn_pass *pass, int32_t atom) {
  return atom == TARN_NONE
             ? NULL
             : pass->bonds + 3 * pass->lane_room * pass->program->bond_of[atom] + pass->copies;
}

static void set_first_past(const tarn_pass *pass, const tarn_rule *rule,
                           const tarn_fold *reduction) {
  float *past = bond_of(pass, rule->atom) - pass->copies;
  for (size_t copy = 0; copy < pass->copies; copy++) {
    tarn_grid_point v = {1, 2, 4};
    if (reduction) {
      const uint32_t *molecule = (const uint32_t *)pass->tile->values + pass->lanes[copy].point;
      const uint32_t *atom = molecule + 3 * rule->atom, *parent = molecule + 3 * rule->parent;
      tarn_grid_point bond = {atom[0] - parent[0], atom[1] - parent[1], atom[2] - parent[2]};
      v = tarn_wrap(reduction, bond);
    }
    past[copy] = (float)(int32_t)v.x;
    past[pass->lane_room + copy] = (float)(int32_t)v.y;
    past[2 * pass->lane_room + copy] = (float)(int32_t)v.z;
  }
}

bool tarn_start_bonds(tarn_pass *pass, size_t frame) {
  const tarn_program *program = pass->program;
  size_t lanes = pass->batch_frames * pass->copies;
  pass->lane_room = pass->copies + lanes + TARN_LANE_PADDING;
  pass->lanes = TARN_TAKE(pass->tile->scratch, tarn_lane, lanes);
  pass->columns = TARN_TAKE(pass->tile->scratch, float, 5 * pass->lane_room);
  pass->bonds = TARN_TAKE(pass->tile->scratch, float,
                          3 * pass->lane_room * (program->period - program->free_count));
  if (!pass->lanes || !pass->columns || !pass->bonds) return false;

  tarn_lane *lane = pass->lanes;
  for (size_t f = 0; f < pass->batch_frames; f++) {
    for (size_t copy = 0; copy < pass->copies; copy++, lane++) {
      lane->symbol = (uint32_t)(f * pass->frame_symbols + copy);
      lane->atom = (uint32_t)(copy * program->period);
      lane->point = (uint32_t)(3 * (f * pass->tile->atoms + lane->atom));
      lane->frame = (uint32_t)f;
    }
  }
  for (unsigned angle = 0; angle < 256; angle++) pass->cosines[angle] = cos256(angle);
  tarn_fold reduction = tarn_reduction_of(pass->tile, 0);
  for (const tarn_rule *rule = program->rules; rule < program->rules + program->period; rule++) {
    if (rule->kind != TARN_FREE && uses_past(rule))
      set_first_past(pass, rule, frame == 0 ? NULL : &reduction);
  }
  return true;
}

static void gather_faces(const tarn_pass *pass, const uint32_t *faces, size_t lanes,
                         float *selected) {
  static const float axis_shifts[] = {0, 1, 2, 1, 2, 0}, signs[] = {1, 1, 1, -1, -1, -1};
  for (size_t i = 0; i < lanes; i++) {
    uint32_t face = faces ? faces[pass->lanes[i].symbol] : 0;
    selected[i] = axis_shifts[face];
    selected[pass->lane_room + i] = signs[face];
  }
}

static void gather_turns(const tarn_pass *pass, const tarn_rule *rule, const uint32_t *turns,
                         size_t lanes, float *selected) {
  uint8_t *sectors = pass->streams->sectors + rule->atom;
  const tarn_lane *lane = pass->lanes;
  float *sines = selected + pass->lane_room;
  unsigned first_angle = rule->angle, kept = rule->sticky ? 31 : 0;
  for (size_t i = 0; i < lanes; i++, lane++) {
    unsigned sector = 0;
    if (turns) {
      sector = ((sectors[lane->atom] & kept) + turns[lane->symbol]) & 31;
      sectors[lane->atom] = (uint8_t)sector;
    }
    selected[i] = pass->cosines[(first_angle + 8 * sector) & 255];
    sines[i] = pass->cosines[(first_angle + 8 * sector + 192) & 255];
  }
}

/* Returns where the next rule's symbols start. */
static const uint32_t *gather(const tarn_pass *pass, const tarn_rule *rule, const uint32_t *symbols,
                              size_t lanes) {
  const uint32_t *selectors = rule->selector == TARN_NONE ? NULL : symbols;
  float *selected = pass->columns + 3 * pass->lane_room;
  if (rule->kind == TARN_SPHERE) gather_faces(pass, selectors, lanes, selected);
  if (rule->kind == TARN_CIRCLE) gather_turns(pass, rule, selectors, lanes, selected);
  if (selectors) symbols += pass->copies;
  for (size_t k = 0; k < 3; k++, symbols += pass->copies) {
    float *column = pass->columns + k * pass->lane_room;
    if (pass->batch_frames == 1) {
      for (size_t i = 0; i < lanes; i++) column[i] = (float)(int32_t)symbols[i];
    } else {
      for (size_t i = 0; i < lanes; i++) column[i] = (float)(int32_t)symbols[pass->lanes[i].symbol];
    }
  }
  return symbols;
}

static tarn_bond_job job_of(const tarn_pass *pass, const tarn_rule *rule, size_t lanes) {
  float unit = 1.0f / (float)(64 << pass->model->precision);
  tarn_bond_job job;
  job.kind = rule->kind;
  job.lanes = lanes;
  job.stride = pass->lane_room;
  job.most_at_once = uses_past(rule) ? pass->copies : lanes;
  job.radius = (float)rule->radius * (64 * unit);
  job.height = job.radius * ((float)rule->cosine * unit);
  job.second_weight = (float)rule->second_weight * unit;
  job.third_weight = (float)rule->third_weight * unit;
  job.normal_weight = (float)rule->normal_weight * unit / job.radius;
  job.past_weight = (float)rule->past_weight * unit;
  job.bond = bond_of(pass, rule->atom);
  job.second = bond_of(pass, rule->second);
  job.third = bond_of(pass, rule->third);
  job.past = uses_past(rule) ? job.bond - pass->copies : NULL;
  job.residuals = pass->columns;
  job.selected = pass->columns + 3 * pass->lane_room;
  return job;
}

/* A bond's component plus 2^22, as a whole number that is below 2^23 if the bond is in range. */
static inline uint32_t biased(float component) {
  return tarn_f32_bits(component + TARN_ROUNDER) - (tarn_f32_bits(TARN_ROUNDER) - (1u << 22));
}

/* `folds` has one for each frame, or is NULL. */
TARN_INLINE bool place(const tarn_pass *pass, const tarn_rule *rule, const tarn_bond_job *job,
                       const tarn_fold *folds, uint32_t *points) {
  const uint32_t *parents = points + 3 * rule->parent, bias = 1u << 22;
  uint32_t *atoms = points + 3 * rule->atom, all_bits = 0;
  for (size_t i = 0; i < job->lanes; i++) {
    uint32_t x = biased(job->bond[i]), y = biased(job->bond[job->stride + i]),
             z = biased(job->bond[2 * job->stride + i]);
    all_bits |= x | y | z;
    const uint32_t *parent = parents + pass->lanes[i].point;
    tarn_grid_point v = {parent[0] + x - bias, parent[1] + y - bias, parent[2] + z - bias};
    tarn_place(folds ? &folds[pass->lanes[i].frame] : NULL, v, atoms + pass->lanes[i].point);
  }
  return all_bits < 2 * bias;
}

bool tarn_place_bonded_atoms(const tarn_pass *pass, size_t first_frame, size_t frame_count) {
  const tarn_images *images = &pass->streams->images;
  tarn_fold folds[TARN_LEAST_LANES];
  for (size_t f = 0; f < frame_count && images->fold_bonded; f++) {
    folds[f] = tarn_fold_of(pass->tile, first_frame + f, images->corner);
  }
  uint32_t *points = (uint32_t *)pass->tile->values + 3 * first_frame * pass->tile->atoms;
  const uint32_t *symbols = pass->symbols + pass->free_symbols;
  size_t lanes = frame_count * pass->copies;
  for (size_t i = 0; i < pass->program->period; i++) {
    const tarn_rule *rule = &pass->program->rules[i];
    if (rule->kind == TARN_FREE) continue;
    symbols = gather(pass, rule, symbols, lanes);
    tarn_bond_job job = job_of(pass, rule, lanes);
    tarn_find_bonds(&job);
    bool placed = images->fold_bonded ? place(pass, rule, &job, folds, points)
                                      : place(pass, rule, &job, NULL, points);
    if (!placed) return false;
    for (size_t k = 0; k < 3 && job.past; k++) {
      float *past = job.bond + k * job.stride - pass->copies;
      memcpy(past, past + lanes, pass->copies * sizeof *past);
    }
  }
  return true;
}
