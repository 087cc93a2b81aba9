/* Operations on lanes that are built from those of all.h. */

#ifdef __clang__
#define UNROLLED _Pragma("unroll")
#elif defined(__GNUC__) && __GNUC__ >= 8
#define UNROLLED _Pragma("GCC unroll 4")
#else
#define UNROLLED
#endif

TARN_INLINE words all_words(uint32_t x) {
  words zero = {0};
  return x + zero;
}

TARN_INLINE floats all(float x) {
  return as_floats(all_words(tarn_f32_bits(x)));
}

TARN_INLINE words load(const void *from) {
  words x;
  memcpy(&x, from, sizeof x);
  return x;
}

TARN_INLINE void store(void *to, words x) {
  memcpy(to, &x, sizeof x);
}

TARN_INLINE words lane_numbers(void) {
  static const uint32_t numbers[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  return load(numbers);
}

TARN_INLINE masks first_lanes(size_t count) {
  return less(lane_numbers(), all_words((uint32_t)count));
}

TARN_INLINE floats times(floats a, floats b) {
  return rounded(a * b);
}

TARN_INLINE floats magnitude(floats x) {
  return as_floats(as_words(x) & 0x7FFFFFFFu);
}

TARN_INLINE floats root(floats x) {
  return rounded(square_root(magnitude(x)));
}

/* From a table of 64 words. */
TARN_INLINE words look_up(const uint32_t *table, words index) {
#if LANES == 16
  words low = permuted_pair(load(table), load(table + 16), index);
  words high = permuted_pair(load(table + 32), load(table + 48), index);
  return choose_words(less(index, all_words(32)), low, high);
#else
  uint32_t lanes[LANES];
  store(lanes, index);
#if LANES == 8
  words found = {table[lanes[0]], table[lanes[1]], table[lanes[2]], table[lanes[3]],
                 table[lanes[4]], table[lanes[5]], table[lanes[6]], table[lanes[7]]};
#elif LANES == 4
  words found = {table[lanes[0]], table[lanes[1]], table[lanes[2]], table[lanes[3]]};
#else
  words found = table[lanes[0]];
#endif
  return found;
#endif
}

/* A quad for each lane, with a register for each of its words. */
typedef struct quads {
  words x, y, z, w;
} quads;

/* Where the lanes' quads start: at `pitch` times the lane's number, or times its entry of `list`.
 */
typedef struct addresses {
  bool listed;
  const uint32_t *list;
  size_t pitch;
} addresses;

TARN_INLINE addresses evenly(size_t pitch) {
  addresses p = {false, NULL, pitch};
  return p;
}

TARN_INLINE addresses listed(const uint32_t *list, size_t pitch) {
  addresses p = {true, list, pitch};
  return p;
}

TARN_INLINE size_t address_of(addresses p, size_t lane) {
  return (p.listed ? p.list[lane] : lane) * p.pitch;
}

#if LANES == 1

TARN_INLINE quads gather(const uint32_t *base, addresses p) {
  const uint32_t *at = base + address_of(p, 0);
  quads q = {at[0], at[1], at[2], at[3]};
  return q;
}

TARN_INLINE void scatter(uint32_t *base, addresses p, quads q) {
  uint32_t *at = base + address_of(p, 0);
  at[0] = q.x, at[1] = q.y, at[2] = q.z, at[3] = q.w;
}

#else

/* Whole quads are moved and then transposed, which is much quicker than a gather instruction. */
TARN_INLINE quads transposed(quads q) {
  words a = zip_low(q.x, q.z), b = zip_high(q.x, q.z), c = zip_low(q.y, q.w),
        d = zip_high(q.y, q.w);
  quads t = {zip_low(a, c), zip_high(a, c), zip_low(b, d), zip_high(b, d)};
  return t;
}

TARN_INLINE words load_row(const uint32_t *base, addresses p, size_t row) {
  const uint32_t *at[LANES / 4];
  UNROLLED for (size_t i = 0; i < LANES / 4; i++) at[i] = base + address_of(p, 4 * i + row);
  return join_quads(at);
}

TARN_INLINE void store_row(uint32_t *base, addresses p, size_t row, words x) {
  uint32_t *at[LANES / 4];
  UNROLLED for (size_t i = 0; i < LANES / 4; i++) at[i] = base + address_of(p, 4 * i + row);
  split_quads(x, at);
}

TARN_INLINE quads gather(const uint32_t *base, addresses p) {
  quads rows = {load_row(base, p, 0), load_row(base, p, 1), load_row(base, p, 2),
                load_row(base, p, 3)};
  return transposed(rows);
}

TARN_INLINE void scatter(uint32_t *base, addresses p, quads q) {
  quads rows = transposed(q);
  store_row(base, p, 0, rows.x);
  store_row(base, p, 1, rows.y);
  store_row(base, p, 2, rows.z);
  store_row(base, p, 3, rows.w);
}

#endif
