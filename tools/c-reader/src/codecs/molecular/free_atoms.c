/* spec/codecs/molecular.md, "Free atoms". */
#include "pass.h"

#include "lanes.h"

static const tarn_stage *stage_of(const tarn_group *group, size_t frame) {
  const tarn_stage *stage = group->stages + group->stage_count - 1;
  while (stage->order > 0 && stage->order >= frame) stage--;
  return stage;
}

static void set_codes(tarn_pass *pass, const tarn_group *group, const tarn_stage *stage,
                      size_t start, size_t end) {
  size_t components = pass->tile->components;
  for (size_t i = start; i < end; i++) {
    size_t c = i - start;
    pass->codes[i] = c < components
                         ? tarn_residual_code(pass->streams->distributions,
                                              stage->tables[c % group->table_count], true)
                         : pass->codes[i - components];
    pass->choices[i] = pass->codes[i].choice;
  }
}

static float *offsets_of(const tarn_pass *pass, size_t frame) {
  return pass->history + frame % pass->history_size * pass->free_symbols;
}

static inline uint32_t to_int(float x) {
  const float limit = 2147483648.0f;
  return (uint32_t)(x >= limit ? INT32_MAX : x <= -limit ? INT32_MIN : (int32_t)x);
}

static void predict(tarn_pass *pass, const tarn_stage *stage, size_t frame, size_t start,
                    size_t end) {
  enum { CHUNK = 256, BIAS = 1 << 20 };
  const float *past[TARN_MAX_TAPS];
  for (size_t k = 0; k < stage->order; k++) past[k] = offsets_of(pass, frame - 1 - k);

  for (; start < end; start += CHUNK) {
    size_t count = end - start < CHUNK ? end - start : (size_t)CHUNK;
    float biased[CHUNK];
    for (size_t i = 0; i < count; i += 2 * LANES) {
      floats sum = all(0), next_sum = all(0);
      for (size_t k = 0; k < stage->order; k++) {
        sum = sum + times(all(stage->taps[k]), load(past[k] + start + i));
        next_sum = next_sum + times(all(stage->taps[k]), load(past[k] + start + i + LANES));
      }
      store(biased + i, times(sum, all(8)) + all(BIAS));
      store(biased + i + LANES, times(next_sum, all(8)) + all(BIAS));
    }
    for (size_t i = 0; i < count; i++) {
      uint32_t q = pass->eighths[start + i] = to_int(biased[i]) - BIAS;
      tarn_symbol_code code = pass->codes[start + i];
      pass->choices[start + i] =
          (uint16_t)(code.choice + ((q ^ (0 - (q >> 2 & 1))) & code.phase_mask));
    }
  }
}

bool tarn_predict_free_atoms(tarn_pass *pass, size_t frame) {
  bool changed = false;
  size_t per_rule = pass->copies * pass->tile->components;
  for (size_t g = 0; g < pass->program->group_count; g++) {
    const tarn_group *group = &pass->program->groups[g];
    const tarn_stage *stage = stage_of(group, frame);
    size_t start = group->first_rule * per_rule, end = start + group->rule_count * per_rule;
    if (stage != pass->stages[g]) {
      set_codes(pass, group, stage, start, end);
      pass->stages[g] = stage;
      changed = true;
    }
    if (stage->order > 0) predict(pass, stage, frame, start, end);
  }
  return changed;
}

/* Turns residuals into offsets, and keeps those for the filters. */
static void add_predictions(const tarn_pass *pass, size_t frame, uint32_t *symbols) {
  if (pass->history_size == 0) return;
  float *history = offsets_of(pass, frame);
  for (size_t i = 0; i < pass->free_symbols; i++) {
    uint32_t q = pass->eighths[i], up = 0 - (q >> 2 & 1);
    symbols[i] = (uint32_t)((int32_t)(q + 4) >> 3) + ((symbols[i] ^ up) - up);
    history[i] = (float)(int32_t)symbols[i];
  }
}

/* The points that a group's atoms start from, or NULL for a chain and for zero. */
static const uint32_t *bases_of(const tarn_pass *pass, const tarn_group *group,
                                const uint32_t *points) {
  if (group->base == TARN_BASE_SITE) return pass->model->sites;
  return group->base == TARN_BASE_PREVIOUS ? points - pass->tile->atoms * pass->tile->components
                                           : NULL;
}

static void place_points(const tarn_pass *pass, const tarn_group *group, tarn_fold fold,
                         const uint32_t *offset, uint32_t *points) {
  const uint32_t *bases = bases_of(pass, group, points);
  const uint16_t *atoms = pass->program->free_atoms + group->first_rule;
  size_t stride = 3 * pass->program->period, end = 3 * pass->tile->atoms;
  bool chain = group->base == TARN_BASE_CHAIN;
  tarn_grid_point base = {0, 0, 0};
  for (size_t r = 0; r < group->rule_count; r++) {
    for (size_t i = 3u * atoms[r]; i < end; i += stride, offset += 3) {
      if (bases) base.x = bases[i], base.y = bases[i + 1], base.z = bases[i + 2];
      tarn_grid_point v = {base.x + offset[0], base.y + offset[1], base.z + offset[2]};
      v = tarn_place(&fold, v, points + i);
      if (chain) base = v;
    }
  }
}

/* For other than three components, where there is no cell. */
static void place_values(const tarn_pass *pass, const tarn_group *group, const uint32_t *offset,
                         uint32_t *points) {
  const uint32_t *bases = bases_of(pass, group, points), *before = NULL;
  const uint16_t *atoms = pass->program->free_atoms + group->first_rule;
  size_t components = pass->tile->components, stride = components * pass->program->period;
  for (size_t r = 0; r < group->rule_count; r++) {
    for (size_t i = components * atoms[r]; i < components * pass->tile->atoms; i += stride) {
      const uint32_t *base = bases ? bases + i : before;
      for (size_t c = 0; c < components; c++) points[i + c] = (base ? base[c] : 0) + *offset++;
      if (group->base == TARN_BASE_CHAIN) before = points + i;
    }
  }
}

void tarn_place_free_atoms(const tarn_pass *pass, size_t frame, uint32_t *symbols) {
  const tarn_tile *tile = pass->tile;
  const tarn_images *images = &pass->streams->images;
  bool folded = frame == 0 ? images->fold_key : images->fold_steady;
  tarn_fold fold = tarn_fold_of(tile, frame, folded ? images->corner : NULL);
  uint32_t *points = (uint32_t *)tile->values + frame * tile->atoms * tile->components;
  add_predictions(pass, frame, symbols);
  for (size_t g = 0; g < pass->program->group_count; g++) {
    const tarn_group *group = &pass->program->groups[g];
    const uint32_t *offsets = symbols + group->first_rule * pass->copies * tile->components;
    if (tile->components == 3) {
      place_points(pass, group, fold, offsets, points);
    } else {
      place_values(pass, group, offsets, points);
    }
  }
}
