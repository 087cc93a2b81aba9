/* spec/codecs/molecular.md, "Free atoms", from the points to the residuals. */

TARN_INLINE quads bases_of(const tarn_encoder *encoder, unsigned base, const placed_lanes *at) {
  if (base == TARN_BASE_PREVIOUS)
    return gather(tarn_points_of(encoder, at->frame - 1), listed(at->places, 1));
  if (base == TARN_BASE_CHAIN)
    return gather(tarn_points_of(encoder, at->frame), listed(at->places - 1, 1));
  uint32_t sites[4 * LANES] = {0};
  for (size_t lane = 0; base == TARN_BASE_SITE && lane < at->count; lane++)
    tarn_set_point(sites + 4 * lane,
                   tarn_point_at(encoder->plans->model->sites + at->places[lane]));
  return gather(sites, evenly(4));
}

TARN_INLINE void measure_members(tarn_encoder *encoder, unsigned base, size_t frame,
                                 const uint32_t *members, size_t count, uint32_t *offsets) {
  bool folded = encoder->folding & (frame == 0 ? TARN_FOLD_KEY : TARN_FOLD_STEADY);
  for (size_t i = 0; i < count; i += LANES) {
    placed_lanes at = {frame, 0, count - i < LANES ? count - i : LANES, members + i, folded};
    uint32_t each[4 * LANES];
    scatter(each, evenly(4), measure(encoder, &at, bases_of(encoder, base, &at)));
    for (size_t quad = 0; quad < LANES; quad += LANES / 4)
      store(offsets + 3 * (i + quad), close_gaps(load(each + 4 * quad)));
  }
}

/* One group in one frame. The offsets of frame 1 go to row 0 of its history. */
typedef struct filtering {
  const tarn_stage *stage;
  size_t table_count, frame, rows, pitch;
  uint32_t *history;
} filtering;

TARN_INLINE words eighths_of(tarn_encoder *encoder, floats prediction, size_t count) {
  floats biased = times(prediction, all(8)) + (float)(1 << 20);
  if (any(both(first_lanes(count), not_below(magnitude(biased), all(0x1p31f)))))
    encoder->failed = true;
  return truncated(choose(not_below(all(0x1p31f - 128), magnitude(biased)), biased, all(0))) -
         (1u << 20);
}

TARN_INLINE void filter_offsets(tarn_encoder *encoder, const filtering *f, size_t count,
                                uint32_t *values, uint32_t *codes) {
  /* Component by component, and long enough to be read from any of the first three. */
  uint32_t first_codes[LANES + 2], phase_masks[LANES + 2];
  for (size_t c = 0; c < 3; c++) {
    tarn_symbol_code code = tarn_residual_code(encoder->tables->distributions,
                                               f->stage->tables[c % f->table_count], true);
    uint32_t first = tarn_code_of(encoder->tables, code);
    for (size_t i = c; i < LANES + 2; i += 3)
      first_codes[i] = first, phase_masks[i] = code.phase_mask;
  }
  const size_t order = f->stage->order;
  const uint32_t *past[TARN_MAX_TAPS];
  for (size_t k = 0; k < order; k++) past[k] = f->history + (f->frame - 2 - k) % f->rows * f->pitch;
  uint32_t *newest = f->rows > 0 ? f->history + (f->frame - 1) % f->rows * f->pitch : NULL;

  for (size_t i = 0; i < count; i += LANES) {
    words offset = load(values + i), code = load(first_codes + i % 3);
    if (order > 0) {
      floats sum = all(0);
      for (size_t k = 0; k < order; k++)
        sum = sum + times(all(f->stage->taps[k]), as_floats(load(past[k] + i)));
      words eighths = eighths_of(encoder, sum, count - i), mirror = shift_signed(eighths << 29, 31);
      store(values + i, ((offset - shift_signed(eighths + 4, 3)) ^ mirror) - mirror);
      code += ((eighths ^ mirror) & load(phase_masks + i % 3)) * (uint32_t)TARN_NEXT_PHASE;
    }
    store(codes + i, code);
    if (newest) store(newest + i, as_words(to_floats(offset)));
  }
}

KERNEL void encode_free_atoms(tarn_encoder *encoder, const tarn_plan *plan, size_t frame,
                              uint32_t *values, uint32_t *codes) {
  const tarn_program *program = plan->program;
  const uint32_t *members = plan->members;
  uint32_t *history = tarn_words_of(&encoder->history);
  for (const tarn_group *g = program->groups; g < program->groups + program->group_count; g++) {
    size_t count = g->rule_count * plan->copies;
    const tarn_stage *stage = g->stages + g->stage_count - 1;
    while (stage->order > (frame == 0 ? 0 : frame - 1)) stage--;
    size_t rows = frame == 0 ? 0 : tarn_history_rows(g, encoder->frames);
    filtering f = {stage, g->table_count, frame, rows, tarn_history_pitch(g, plan), history};
    measure_members(encoder, g->base, frame, members + 1, count, values);
    filter_offsets(encoder, &f, 3 * count, values, codes);
    members += 1 + count;
    values += 3 * count;
    codes += 3 * count;
    history += rows * f.pitch;
  }
}
