/* Loads and stores x, y and z: in three columns, or one point after another. */

TARN_INLINE quads load_columns(const uint32_t *column, size_t room) {
  quads q = {load(column), load(column + room), load(column + 2 * room), all_words(0)};
  return q;
}

TARN_INLINE void store_columns(uint32_t *column, size_t room, quads q) {
  store(column, q.x);
  store(column + room, q.y);
  store(column + 2 * room, q.z);
}

#if LANES >= 8

TARN_INLINE words every_third(const uint32_t *triples, uint32_t first) {
  words index = lane_numbers() * 3 + first;
#if LANES == 16
  words low = permuted_pair(load(triples), load(triples + LANES), index);
#else
  words low = choose_words(less(index, all_words(LANES)), permuted(load(triples), index),
                           permuted(load(triples + LANES), index));
#endif
  return choose_words(less(index, all_words(2 * LANES)), low,
                      permuted(load(triples + 2 * LANES), index));
}

TARN_INLINE quads load_triples(const uint32_t *triples) {
  quads q = {every_third(triples, 0), every_third(triples, 1), every_third(triples, 2),
             all_words(0)};
  return q;
}

TARN_INLINE void store_triples(uint32_t *triples, quads q) {
  UNROLLED for (uint32_t first = 0; first < 3 * LANES; first += LANES) {
    words lane = (lane_numbers() + first) / 3, component = (lane_numbers() + first) % 3;
    words y_or_z =
        choose_words(equal(component, all_words(1)), permuted(q.y, lane), permuted(q.z, lane));
    store(triples + first,
          choose_words(equal(component, all_words(0)), permuted(q.x, lane), y_or_z));
  }
}

#else

/* It loads a word beyond them. */
TARN_INLINE quads load_triples(const uint32_t *triples) {
  return gather(triples, evenly(3));
}

#endif
