/* Folds, places and converts points. */

TARN_INLINE quads plus(quads a, quads b) {
  quads sum = {a.x + b.x, a.y + b.y, a.z + b.z, a.w};
  return sum;
}

/* Moves points by at most one edge, and returns where that is too little. */
TARN_INLINE masks nudge(const tarn_fold *fold, int k, words coordinate, quads *v) {
  const uint32_t *edge = fold->edges[k];
  words above = coordinate - fold->low[k], zero = all_words(0);
  masks under = less(above, zero), over = less(all_words(edge[k] - 1), above);
  v->x = choose_words(under, v->x + edge[0], choose_words(over, v->x - edge[0], v->x));
  v->y = choose_words(under, v->y + edge[1], choose_words(over, v->y - edge[1], v->y));
  v->z = choose_words(under, v->z + edge[2], choose_words(over, v->z - edge[2], v->z));
  uint32_t least = edge[k] ? 0 - edge[k] : 1u << 31, most = edge[k] ? 2 * edge[k] - 1 : INT32_MAX;
  return either(less(above, all_words(least)), less(all_words(most), above));
}

KERNEL void wrap_each(const tarn_fold *fold, uint32_t *points) {
  for (size_t i = 0; i < 4 * LANES; i += 4)
    tarn_set_point(points + i, tarn_wrap_far(fold, tarn_point_at(points + i)));
}

TARN_INLINE quads wrapped(const tarn_fold *fold, quads points) {
  quads v = points;
  masks too_far = nudge(fold, 2, v.z, &v);
  too_far = either(too_far, nudge(fold, 1, v.y, &v));
  too_far = either(too_far, nudge(fold, 0, v.x, &v));
  if (TARN_LIKELY(!any(too_far))) return v;
  uint32_t each[4 * LANES];
  scatter(each, evenly(4), points);
  wrap_each(fold, each);
  return gather(each, evenly(4));
}

KERNEL void place_free_atoms(const tarn_free_job *shared, size_t count) {
  const tarn_free_job job = *shared;
  size_t i = 0;
  for (; i + LANES <= count; i += LANES) {
    quads v = gather(job.offsets + 3 * i, evenly(3));
    if (job.bases) v = plus(v, gather(job.bases, listed(job.members + i, job.base_pitch)));
    if (job.fold) v = wrapped(job.fold, v);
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

KERNEL void write_points(const uint32_t *points, size_t count, float spacing, void *output) {
  char *to = (char *)output;
  size_t i = 0;
#if LANES > 1
  /* The end of each store is replaced by the next, and has to lie within the output. */
  for (; 3 * i + LANES <= 3 * count; i += LANES / 4) {
    words v = close_gaps(load(points + 4 * i));
    store(to + 12 * i, spacing == 0 ? v : as_words(to_floats(v) * spacing));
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
