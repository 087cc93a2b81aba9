/* Measures the bonds of a chunk in a window, and takes its bundles through the geometry. */

typedef struct chunk {
  tarn_encoder *encoder;
  const tarn_plan *plan;
  size_t first_frame, frames;
  size_t copy, copies; /* The first, and how many there are. */
  uint32_t *values;    /* Of the window's first frame. */
} chunk;

TARN_INLINE size_t lanes_of(const chunk *c, const tarn_bundle *bundle) {
  return c->plan->by_rule ? c->copies : bundle->count;
}

/* A row has the quads of all bundles, and then their columns. */
TARN_INLINE uint32_t *row_of(const chunk *c, size_t row) {
  return tarn_words_of(&c->encoder->bonds) + row * TARN_BOND_WORDS * LANES * c->plan->bundle_count;
}

TARN_INLINE uint32_t *columns_of(const chunk *c, size_t row, const tarn_bundle *bundle) {
  size_t index = (size_t)(bundle - c->plan->bundles);
  return row_of(c, row) + (4 * c->plan->bundle_count + 3 * index) * LANES;
}

TARN_INLINE vectors as_vectors(quads q) {
  vectors v = {as_floats(q.x), as_floats(q.y), as_floats(q.z)};
  return v;
}

TARN_INLINE vectors own_bond(const chunk *c, size_t row, const tarn_bundle *bundle) {
  const uint32_t *columns = columns_of(c, row, bundle);
  quads q = {load(columns), load(columns + LANES), load(columns + 2 * LANES), all_words(0)};
  return as_vectors(q);
}

TARN_INLINE vectors named_bond(const chunk *c, size_t row, const tarn_bundle *bundle,
                               tarn_column which) {
  return as_vectors(gather(row_of(c, row), listed(bundle->columns[which], 1)));
}

/* Returns the bonds as floats. `w` is set where one is too long. */
TARN_INLINE quads measure_bundle(const chunk *c, const tarn_bundle *bundle, size_t frame) {
  size_t first = 3 * c->copy * c->plan->program->period;
  placed_lanes at = {frame, first, lanes_of(c, bundle), bundle->columns[TARN_ATOM_AT],
                     (c->encoder->folding & TARN_FOLD_BONDED) != 0};
  quads d = measure(c->encoder, &at,
                    gather(tarn_points_of(c->encoder, frame) + first,
                           listed(bundle->columns[TARN_PARENT_AT], 1)));
  const uint32_t bias = 1u << 22;
  quads bonds = {
      as_words(to_floats(d.x)), as_words(to_floats(d.y)), as_words(to_floats(d.z)),
      ((d.x + bias) | (d.y + bias) | (d.z + bias) | (bias - d.x) | (bias - d.y) | (bias - d.z)) >>
          23};
  return bonds;
}

TARN_INLINE void measure_row(const chunk *c, size_t row) {
  words too_long = all_words(0);
  for (size_t i = 0; i < c->plan->bundle_count; i++) {
    const tarn_bundle *bundle = c->plan->bundles + i;
    quads bonds = measure_bundle(c, bundle, c->first_frame + row);
    scatter(row_of(c, row) + 4 * LANES * i, evenly(4), bonds);
    uint32_t *columns = columns_of(c, row, bundle);
    store(columns, bonds.x);
    store(columns + LANES, bonds.y);
    store(columns + 2 * LANES, bonds.z);
    too_long = choose_words(first_lanes(lanes_of(c, bundle)), too_long | bonds.w, too_long);
  }
  if (any(exceeds(too_long, 0))) c->encoder->failed = true;
}

KERNEL vectors bond_before_window(const chunk *c, const tarn_bundle *bundle) {
  vectors of_key_frame = {all(1), all(2), all(4)};
  if (c->first_frame == 0) return of_key_frame;
  /* That frame's images are listed already. */
  size_t images = c->encoder->images.size;
  quads bonds = measure_bundle(c, bundle, c->first_frame - 1);
  c->encoder->images.size = images;
  return as_vectors(bonds);
}

TARN_INLINE vectors past_bond(const chunk *c, size_t row, const tarn_bundle *bundle) {
  return row == 0 ? bond_before_window(c, bundle) : own_bond(c, row - 1, bundle);
}

TARN_INLINE void write_values(const chunk *c, size_t row, const tarn_bundle *bundle,
                              const coded *out) {
  size_t lanes = lanes_of(c, bundle), pitch = c->plan->copies, skipped = !bundle->has_selector;
  if (any(both(first_lanes(lanes), less(as_words(all(SAFE_PREDICTION)), out->largest))))
    c->encoder->failed = true;
  uint32_t *values = c->values + row * c->plan->frame_values + c->copy;
  const uint32_t *places = bundle->columns[TARN_VALUE_AT];
  const words columns[4] = {out->selector, out->residuals[0], out->residuals[1], out->residuals[2]};
  for (size_t k = skipped; k < 4; k++, values += pitch) {
    if (c->plan->by_rule && lanes == LANES) {
      store(values + places[0], columns[k]);
      continue;
    }
    uint32_t each[LANES];
    store(each, columns[k]);
    if (c->plan->by_rule) {
      memcpy(values + places[0], each, lanes * sizeof *each);
    } else {
      for (size_t lane = 0; lane < lanes; lane++) values[places[lane]] = each[lane];
    }
  }
}

TARN_INLINE coded nothing_coded(void) {
  const words zero = all_words(0);
  coded out = {zero, {zero, zero, zero}, zero};
  return out;
}

TARN_INLINE void encode_sums(const chunk *c, const tarn_bundle *bundle) {
  for (size_t row = 0; row < c->frames; row++) {
    vectors q = {all(0), all(0), all(0)};
    if (bundle->has_second) {
      vectors second = named_bond(c, row, bundle, TARN_SECOND_AT);
      q = scaled(real(bundle, TARN_WEIGHT_OF_SECOND), second);
      if (bundle->has_third) {
        vectors third = named_bond(c, row, bundle, TARN_THIRD_AT);
        q = plus_scaled(q, real(bundle, TARN_WEIGHT_OF_THIRD), third);
        q = plus_scaled(q, real(bundle, TARN_WEIGHT_OF_NORMAL), cross(second, third));
      }
    }
    if (bundle->has_past)
      q = plus_scaled(q, real(bundle, TARN_WEIGHT_OF_PAST), past_bond(c, row, bundle));
    coded out = nothing_coded();
    if (bundle->kind == TARN_SPHERE) {
      code_sphere(&out, bundle, own_bond(c, row, bundle), q);
    } else {
      code_offset(&out, own_bond(c, row, bundle), q);
    }
    write_values(c, row, bundle, &out);
  }
}

/* Each step is done for all frames before the next, so that their long chains overlap. */
TARN_INLINE void encode_circles(const chunk *c, const tarn_bundle *bundle) {
  circle_axes circles[TARN_WINDOW_FRAMES];
  floats angles[TARN_WINDOW_FRAMES];
  for (size_t row = 0; row < c->frames; row++)
    circles[row].n = unit_vector(named_bond(c, row, bundle, TARN_SECOND_AT));
  for (size_t row = 0; row < c->frames; row++) {
    vectors n = circles[row].n;
    vectors s =
        bundle->has_past ? past_bond(c, row, bundle) : named_bond(c, row, bundle, TARN_THIRD_AT);
    circles[row].u = unit_vector(plus_scaled(s, negated(dot(s, n)), n));
    circles[row].v = cross(n, circles[row].u);
  }
  uint32_t *kept = tarn_words_of(&c->encoder->sectors) + c->copy * c->plan->program->period;
  const uint32_t *places = bundle->columns[TARN_ATOM_AT];
  uint32_t each[LANES] = {0};
  if (bundle->has_selector) {
    for (size_t row = 0; row < c->frames; row++)
      angles[row] = torsion_of(&circles[row], own_bond(c, row, bundle));
    for (size_t lane = 0; c->first_frame > 0 && lane < LANES; lane++)
      each[lane] = kept[places[lane] / 3];
  }
  words sector = load(each);
  for (size_t row = 0; row < c->frames; row++) {
    coded out = nothing_coded();
    if (bundle->has_selector) {
      words before = sector & load(bundle->columns[TARN_KEPT_SECTOR]);
      words turn = choose_turn(bundle, angles, row, c->frames, before);
      out.selector = shift_signed(turn << 27, 27);
      sector = (before + turn) & 31;
    }
    code_circle(&out, bundle, own_bond(c, row, bundle), &circles[row], sector);
    write_values(c, row, bundle, &out);
  }
  if (!bundle->has_selector || c->first_frame + c->frames == c->encoder->frames) return;
  store(each, sector);
  /* A spare lane may name the last one's atom, but its bond is not wrapped by more than an edge. */
  for (size_t lane = 0; lane < lanes_of(c, bundle); lane++) kept[places[lane] / 3] = each[lane];
}

KERNEL void encode_bonds(tarn_encoder *encoder, const tarn_plan *plan, size_t first_frame,
                         size_t frames, uint32_t *values) {
  const size_t span = plan->by_rule ? LANES : 1;
  for (size_t copy = 0; copy < plan->copies && plan->bundle_count > 0; copy += span) {
    size_t copies = plan->copies - copy < span ? plan->copies - copy : span;
    const chunk c = {encoder, plan, first_frame, frames, copy, copies, values};
    for (size_t row = 0; row < frames; row++) measure_row(&c, row);
    for (const tarn_bundle *b = plan->bundles; b < plan->bundles + plan->bundle_count; b++) {
      if (b->kind == TARN_CIRCLE) {
        encode_circles(&c, b);
      } else {
        encode_sums(&c, b);
      }
    }
  }
}
