/* Moves a register of columns between a frame and the planes, and finds its references. */

TARN_INLINE quads load_atoms(const tarn_triples *t, const uint32_t *frame, size_t k) {
  if (TARN_LIKELY(k + LANES <= t->count)) return load_triples(frame + 3 * k);
  uint32_t last[3 * LANES] = {0};
  memcpy(last, frame + 3 * k, 3 * (t->count - k) * sizeof *last);
  return load_triples(last);
}

TARN_INLINE void store_atoms(const tarn_triples *t, uint32_t *frame, size_t k, quads v) {
  if (TARN_LIKELY(k + LANES <= t->count)) {
    store_triples(frame + 3 * k, v);
  } else {
    uint32_t last[3 * LANES];
    store_triples(last, v);
    memcpy(frame + 3 * k, last, 3 * (t->count - k) * sizeof *last);
  }
}

KERNEL void fill_planes(const tarn_triples *t, const uint32_t *frame, uint32_t *planes) {
  for (size_t k = 0; k < t->count; k += LANES)
    store_columns(planes + k, t->room, load_atoms(t, frame, k));
}

/* The words of a plane that lie 1 to 16 before `at`, by their negative `link`. */
TARN_INLINE words from_before(const uint32_t *at, words link) {
  words near = permuted(load(at - LANES), link);
  if (LANES == 16) return near;
  return choose_words(less(link, all_words(0u - LANES)), permuted(load(at - 16), link), near);
}

/* The base of one coordinate where it is in the last frame, or before the register. */
TARN_INLINE words outer_base(const uint32_t *at, masks from_last_frame, words link) {
  return choose_words(from_last_frame, load(at), from_before(at, link));
}

/* What is added to a difference, or to a value without prediction, to make its digit. */
TARN_INLINE quads bias_of(const tarn_triples *t, size_t k) {
  words half = load(t->radices + k) >> 1;
  masks predicted = equal(load(t->unpredicted + k), all_words(0));
  quads bias = {choose_words(predicted, half, all_words(0 - t->low[0])),
                choose_words(predicted, half, all_words(0 - t->low[1])),
                choose_words(predicted, half, all_words(0 - t->low[2])), all_words(0)};
  return bias;
}
