/* Fetches what the geometry needs for a register of lanes, going by rule or by step. */

/* A rule in many copies, or a step in one. `by_rule` is a constant wherever this is inlined. */
typedef struct batch {
  bool by_rule;
  unsigned kind;
  size_t slot, count; /* The rule's slot or the step's first; and the lanes in use. */
  bool has_second, has_third, has_past;
  const tarn_schedule *schedule;
  uint32_t *sectors;
  const tarn_rule_job *rule;
  const tarn_steps_job *steps;
  side_walk *side; /* By step. */
  const fold_lanes *fold;
  const uint32_t *ring; /* By rule: c for each of a circle's 32 sectors, and then s. */
} batch;

/* In all of these, `at` is the register's first lane within the batch. */
TARN_INLINE words number(const batch *b, tarn_rule_number which, size_t at) {
  const uint32_t *column = b->schedule->numbers[which] + b->slot;
  return b->by_rule ? all_words(*column) : load(column + at);
}

TARN_INLINE floats real(const batch *b, tarn_rule_number which, size_t at) {
  return as_floats(number(b, which, at));
}

TARN_INLINE quads gather_by(const batch *b, tarn_rule_number which, size_t at,
                            const uint32_t *base) {
  return gather(base, listed(b->schedule->numbers[which] + b->slot + at, 1));
}

/* The second, the third or the past bond. */
TARN_INLINE vectors known_bond(const batch *b, tarn_rule_number which, size_t at) {
  quads q;
  if (b->by_rule) {
    const tarn_rule_job *job = b->rule;
    const uint32_t *bond = which == TARN_SECOND  ? job->second
                           : which == TARN_THIRD ? job->third
                                                 : job->past;
    q = load_columns(bond + at, job->room);
  } else {
    q = gather_by(b, which, at, b->steps->bonds);
  }
  vectors v = {as_floats(q.x), as_floats(q.y), as_floats(q.z)};
  return v;
}

typedef struct symbols {
  words selector; /* 0 if the rule has none. */
  vectors residuals;
} symbols;

TARN_INLINE symbols symbols_of(const batch *b, size_t at) {
  if (b->by_rule) {
    const tarn_rule_job *job = b->rule;
    quads q = load_columns(job->residuals + at, job->room);
    symbols s = {job->selectors ? load(job->selectors + at) : all_words(0),
                 {to_floats(q.x), to_floats(q.y), to_floats(q.z)}};
    return s;
  }
  quads q = gather_by(b, TARN_SYMBOLS, at, b->steps->symbols);
  symbols s = {q.x & number(b, TARN_SELECTOR_MASK, at),
               {to_floats(q.y), to_floats(q.z), to_floats(q.w)}};
  return s;
}

TARN_INLINE words note_sector(const batch *b, size_t at, words turn) {
  words before = load(b->sectors + at);
  words sector = ((before & number(b, TARN_STICKY_MASK, at)) + turn) & 31;
  store(b->sectors + at,
        b->by_rule ? sector : choose_words(first_lanes(b->count - at), sector, before));
  return sector;
}

/* Where a sector lies in the plane of its circle. */
typedef struct on_ring {
  floats c, s;
} on_ring;

TARN_INLINE on_ring find_on_ring(const batch *b, size_t at, words sector) {
  floats cosine, sine, ring = real(b, TARN_RING, at), unit = all(1.0f / 32768);
  cosine_and_sine(number(b, TARN_ANGLE, at) + (sector << 3), &cosine, &sine);
  on_ring p = {times(ring, times(cosine, unit)), times(ring, times(sine, unit))};
  return p;
}

TARN_INLINE void list_ring(const batch *b, uint32_t *ring) {
  for (uint32_t sector = 0; sector < 32; sector += LANES) {
    on_ring p = find_on_ring(b, 0, lane_numbers() + sector);
    store(ring + sector, as_words(p.c));
    store(ring + 32 + sector, as_words(p.s));
  }
}

TARN_INLINE floats of_sector(const uint32_t *table, words sector) {
#if LANES == 16
  return as_floats(permuted_pair(load(table), load(table + 16), sector));
#else
  return as_floats(look_up(table, sector));
#endif
}

TARN_INLINE on_ring on_ring_of(const batch *b, size_t at, words turn) {
  words sector = note_sector(b, at, turn);
  if (!b->by_rule) return find_on_ring(b, at, sector);
  on_ring p = {of_sector(b->ring, sector), of_sector(b->ring + 32, sector)};
  return p;
}
