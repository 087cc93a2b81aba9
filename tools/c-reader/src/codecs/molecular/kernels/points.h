/* Folds, places and converts points. */

TARN_INLINE quads plus(quads a, quads b) {
  quads sum = {a.x + b.x, a.y + b.y, a.z + b.z, a.w};
  return sum;
}

TARN_INLINE words whole(floats x) {
  return as_words(x + ROUNDER) - tarn_f32_bits(ROUNDER);
}

/* A fold with each number in all lanes, made once before a loop. */
typedef struct fold_lanes {
  const tarn_fold *plain;
  words edges[3][3], low[3];
  words reach[3];          /* The highest coordinate above `low` that stays where it is. */
  words least[3], most[3]; /* Beyond these, one edge is too little. */
} fold_lanes;

/* It accepts NULL, for a fold that is not used. */
TARN_INLINE fold_lanes lanes_of(const tarn_fold *fold) {
  static const tarn_fold none = {{{0}}, {0}, {0}};
  fold_lanes lanes;
  lanes.plain = fold ? fold : &none;
  UNROLLED for (int k = 0; k < 3; k++) {
    const uint32_t *edge = lanes.plain->edges[k];
    UNROLLED for (int j = 0; j < 3; j++) lanes.edges[k][j] = all_words(edge[j]);
    lanes.low[k] = all_words(lanes.plain->low[k]);
    lanes.reach[k] = all_words(edge[k] - 1);
    lanes.least[k] = all_words(edge[k] ? 0 - edge[k] : 1u << 31);
    lanes.most[k] = all_words(edge[k] ? 2 * edge[k] - 1 : INT32_MAX);
  }
  return lanes;
}

/* Moves points by at most one edge, and returns where that is too little. */
TARN_INLINE masks nudge(const fold_lanes *fold, int k, words coordinate, quads *v) {
  const words *edge = fold->edges[k];
  words above = coordinate - fold->low[k];
  masks under = less(above, all_words(0)), over = less(fold->reach[k], above);
  v->x = choose_words(under, v->x + edge[0], choose_words(over, v->x - edge[0], v->x));
  v->y = choose_words(under, v->y + edge[1], choose_words(over, v->y - edge[1], v->y));
  v->z = choose_words(under, v->z + edge[2], choose_words(over, v->z - edge[2], v->z));
  return either(less(above, fold->least[k]), less(fold->most[k], above));
}

KERNEL void wrap_each(const tarn_fold *fold, uint32_t *points) {
  for (size_t i = 0; i < 4 * LANES; i += 4)
    tarn_set_point(points + i, tarn_wrap_far(fold, tarn_point_at(points + i)));
}

/* Only the first `live` lanes are sure to be wrapped. */
TARN_INLINE quads wrapped(const fold_lanes *fold, quads points, size_t live) {
  quads v = points;
  masks too_far = nudge(fold, 2, v.z, &v);
  too_far = either(too_far, nudge(fold, 1, v.y, &v));
  too_far = either(too_far, nudge(fold, 0, v.x, &v));
  if (TARN_LIKELY(!any(too_far)) || !any(both(too_far, first_lanes(live)))) return v;
  uint32_t each[4 * LANES];
  scatter(each, evenly(4), points);
  wrap_each(fold->plain, each);
  return gather(each, evenly(4));
}

KERNEL void place_free_atoms(const tarn_free_job *shared, size_t count) {
  const tarn_free_job job = *shared;
  const fold_lanes fold = lanes_of(job.fold);
  size_t i = 0;
  for (; i + LANES <= count; i += LANES) {
    quads v = load_triples(job.offsets + 3 * i);
    if (job.bases) v = plus(v, gather(job.bases, listed(job.members + i, job.base_pitch)));
    if (job.fold) v = wrapped(&fold, v, LANES);
    scatter(job.points, listed(job.members + i, 4), v);
  }
  /* Lanes beyond the last member would spoil the atoms of the next group. */
  for (; i < count; i++) {
    tarn_grid_point v = tarn_point_at(job.offsets + 3 * i);
    if (job.bases) {
      const uint32_t *base = job.bases + job.members[i] * job.base_pitch;
      v.x += base[0], v.y += base[1], v.z += base[2];
    }
    tarn_set_point(job.points + 4 * job.members[i], job.fold ? tarn_wrap(job.fold, v) : v);
  }
}

TARN_INLINE words converted(words points, float spacing) {
  return spacing == 0 ? points : as_words(to_floats(points) * spacing);
}

KERNEL void write_points(const uint32_t *points, size_t count, float spacing, void *output) {
  char *to = (char *)output;
  size_t i = 0;
#if LANES > 1
  /* The end of each store is replaced by the next, and has to lie within the output. */
  for (; 3 * i + LANES <= 3 * count; i += LANES / 4) {
    store(to + 12 * i, converted(close_gaps(load(points + 4 * i)), spacing));
  }
#endif
  for (; i < count; i++) {
    for (size_t k = 0; k < 3; k++) {
      uint32_t word = points[4 * i + k];
      if (spacing != 0) word = tarn_f32_bits((float)(int32_t)word * spacing);
      memcpy(to + 12 * i + 4 * k, &word, sizeof word);
    }
  }
}
