/* Measures the differences of a frame, and makes its fields. */

typedef uint64_t pairs __attribute__((vector_size(4 * LANES)));

#if LANES == 16
TARN_INLINE words larger(words a, words b) {
  return (words)_mm512_max_epu32((__m512i)a, (__m512i)b);
}
TARN_INLINE words size_of(words x) {
  return (words)_mm512_abs_epi32((__m512i)x);
}
TARN_INLINE pairs times_even_lanes(pairs a, pairs b) {
  return (pairs)_mm512_mul_epu32((__m512i)a, (__m512i)b);
}
#else
TARN_INLINE words larger(words a, words b) {
  return (words)_mm256_max_epu32((__m256i)a, (__m256i)b);
}
TARN_INLINE words size_of(words x) {
  return (words)_mm256_abs_epi32((__m256i)x);
}
TARN_INLINE pairs times_even_lanes(pairs a, pairs b) {
  return (pairs)_mm256_mul_epu32((__m256i)a, (__m256i)b);
}
#endif

KERNEL void widen_ranges(const uint32_t *values, size_t count, int32_t *lows, int32_t *highs) {
  enum { REGISTERS = TARN_RANGE_LANES / LANES };
  words low[REGISTERS], high[REGISTERS];
  memcpy(low, lows, sizeof low);
  memcpy(high, highs, sizeof high);
  for (size_t i = 0; i + TARN_RANGE_LANES <= count; i += TARN_RANGE_LANES) {
    for (size_t r = 0; r < REGISTERS; r++) {
      words x = load(values + i + r * LANES);
      low[r] = choose_words(less(x, low[r]), x, low[r]);
      high[r] = choose_words(less(high[r], x), x, high[r]);
    }
  }
  memcpy(lows, low, sizeof low);
  memcpy(highs, high, sizeof high);
}

TARN_INLINE floats distance_back(quads v, const uint32_t *at, size_t room) {
  quads base = load_columns(at, room);
  words size = larger(larger(size_of(v.x - base.x), size_of(v.y - base.y)), size_of(v.z - base.z));
  return to_floats(size & INT32_MAX) + 1.0f;
}

KERNEL void find_nearest(const tarn_triples *t, uint32_t *costs) {
  const uint32_t *early = t->planes, *late = t->results;
  size_t room = t->room;
  for (size_t k = 16; k < t->count; k += LANES) {
    quads a = load_columns(early + k, room), b = load_columns(late + k, room);
    words least = all_words(INT32_MAX);
    for (uint32_t back = 1; back <= TARN_GRID_PACK_MAX_REFERENCE; back++) {
      floats product =
          times(distance_back(a, early + k - back, room), distance_back(b, late + k - back, room));
      words cost = (as_words(product) & ~15u) | back;
      least = choose_words(less(cost, least), cost, least);
    }
    store(costs + k, least);
  }
}

TARN_INLINE words difference(uint32_t *at, words value, words reference) {
  words link = lane_numbers() - reference, zero = all_words(0);
  masks from_last_frame = equal(reference, zero);
  words base = choose_words(either(from_last_frame, less(link, zero)),
                            outer_base(at, from_last_frame, link), permuted(value, link));
  store(at, value);
  return value - base;
}

/* It also moves the planes on to the frame. */
TARN_INLINE quads differences(const tarn_triples *t, size_t k, quads v) {
  words reference = load(t->references + k);
  v.x = difference(t->planes + k, v.x, reference);
  v.y = difference(t->planes + t->room + k, v.y, reference);
  v.z = difference(t->planes + 2 * t->room + k, v.z, reference);
  return v;
}

KERNEL void measure_frame(const tarn_triples *shared, const uint32_t *frame, uint32_t *distances) {
  const tarn_triples t = *shared;
  uint32_t *largest = t.results, *sums = t.results + t.room;
  for (size_t k = 0; k < t.count; k += LANES) {
    quads d = differences(&t, k, load_atoms(&t, frame, k));
    words x = size_of(d.x), y = size_of(d.y), z = size_of(d.z), distance = larger(larger(x, y), z);
    store(distances + k, distance);
    store(largest + k, larger(load(largest + k), distance));
    store(sums + k, load(sums + k) + x + y + z);
  }
}

KERNEL void make_fields(const tarn_triples *shared, const uint32_t *frame, uint64_t *even,
                        uint64_t *odd) {
  const tarn_triples t = *shared;
  const words zero = all_words(0), ones = all_words(UINT32_MAX);
  for (size_t k = 0; k < t.count; k += LANES) {
    quads v = load_atoms(&t, frame, k), d = differences(&t, k, v), bias = bias_of(&t, k);
    masks unpredicted = less(zero, load(t.unpredicted + k));
    words x = choose_words(unpredicted, v.x, d.x) + bias.x;
    words y = choose_words(unpredicted, v.y, d.y) + bias.y;
    words z = choose_words(unpredicted, v.z, d.z) + bias.z;
    words radix = load(t.radices + k), highest = radix - 1;
    masks fits = both(equal(larger(larger(x, y), larger(z, highest)), highest),
                      less(zero, load(t.widths + k)));
    fits = either(fits, unpredicted);
    pairs lower = (pairs)choose_words(fits, y * radix + x, zero),
          top = (pairs)choose_words(fits, z, ones);
    pairs square = (pairs)choose_words(fits, load(t.squares + k), ones);
    store(even + k / 2, (words)(times_even_lanes(top, square) + (lower & UINT32_MAX)));
    store(odd + k / 2, (words)(times_even_lanes(top >> 32, square >> 32) + (lower >> 32)));
  }
}
