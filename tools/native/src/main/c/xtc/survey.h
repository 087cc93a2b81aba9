/* A frame's layout, and what the decoder and the encoder both ask of offsets. */

TARN_INLINE words step_at(const uint32_t *at) {
  words here = load(at), before = load(at - 3);
  return greatest(here, before) - least(here, before);
}

/* The last register starts early, so that it ends with the last atom. It needs LANES + 1 atoms. */
TARN_INLINE int32_t shortest_taxicab_step(const uint32_t *points, size_t atoms) {
  words closest = all_words(INT32_MAX), thirds[3];
  for (uint32_t k = 0; k < 3; k++) thirds[k] = (lane_numbers() + k * LANES) % 3;
  for (size_t next = 1; next < atoms; next += LANES) {
    const uint32_t *first = points + 3 * (next + LANES <= atoms ? next : atoms - LANES);
    UNROLLED for (size_t k = 0; k < 3; k++) {
      const uint32_t *at = first + k * LANES;
      words sum = step_at(at) + step_at(at + 1) + step_at(at + 2);
      closest = choose_words(equal(thirds[k], all_words(0)), least(closest, sum), closest);
    }
  }
  int32_t low = INT32_MAX, high = 0;
  for (size_t lane = 0; lane < LANES; lane++) include((int32_t)closest[lane], &low, &high);
  return low;
}

TARN_INLINE tarn_layout survey(const uint32_t *points, size_t atoms) {
  tarn_layout layout;
  find_bounds(points, atoms, layout.min, layout.max);
  layout.first_level = tarn_level_covering(shortest_taxicab_step(points, atoms));
  return layout;
}

TARN_INLINE uint32_t size_of(uint32_t offset) {
  return (int32_t)offset < 0 ? 0 - offset : offset;
}

TARN_INLINE uint32_t longest_side(uint32_t x, uint32_t y, uint32_t z) {
  uint32_t a = size_of(x), b = size_of(y), c = size_of(z), longer = a > b ? a : b;
  return longer > c ? longer : c;
}

/* The squares wrap at 32 bits, as in GROMACS. */
TARN_INLINE bool in_sphere(uint32_t x, uint32_t y, uint32_t z, uint32_t radius) {
  return (int32_t)(x * x + y * y + z * z) < (int32_t)(radius * radius);
}
