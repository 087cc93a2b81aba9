/* Places free atoms in columns, and writes points from there (decoder.h). */

TARN_INLINE quads load_sites(const tarn_column_job *job, size_t at) {
  const uint32_t *sites = job->sites + at * job->site_pitch;
  if (job->site_pitch == 3) return load_triples(sites);
  if (at + LANES <= job->count) return gather(sites, evenly(job->site_pitch));
  uint32_t copies[LANES]; /* Those beyond the last have no sites. */
  store(copies, choose_words(first_lanes(job->count - at), lane_numbers(), all_words(0)));
  return gather(sites, listed(copies, job->site_pitch));
}

KERNEL void place_column(const tarn_column_job *shared) {
  const tarn_column_job job = *shared;
  const fold_lanes fold = lanes_of(job.fold);
  for (size_t at = 0; at < job.count; at += LANES) {
    quads v = load_triples(job.offsets + 3 * at);
    if (job.moves) v = plus(v, load_columns(job.column + at, job.room));
    if (job.sites) v = plus(v, load_sites(&job, at));
    store_columns(job.column + at, job.room, job.fold ? wrapped(&fold, v, job.count - at) : v);
  }
}

KERNEL tarn_grid_point chain_one_by_one(const tarn_column_job *job, size_t at, size_t end,
                                        tarn_grid_point v) {
  for (; at < end; at++) {
    const uint32_t *offset = job->offsets + 3 * at;
    v.x += offset[0], v.y += offset[1], v.z += offset[2];
    if (job->fold) v = tarn_wrap(job->fold, v);
    tarn_set_column_point(job->column + at, job->room, v);
  }
  return v;
}

#if LANES >= 8

/* Wraps along one edge by a float quotient, which is nearly always right. */
TARN_INLINE void wrap_roughly(const fold_lanes *fold, int k, float inverse, words coordinate,
                              quads *v) {
  words n = whole(times(to_floats(coordinate - fold->low[k]) + 0.5f, all(inverse)) - 0.5f);
  v->x -= n * fold->edges[k][0], v->y -= n * fold->edges[k][1], v->z -= n * fold->edges[k][2];
}

TARN_INLINE words shifted_in(words first, words x) {
  return choose_words(first_lanes(1), first, permuted(x, lane_numbers() - 1));
}

TARN_INLINE quads all_points(tarn_grid_point v) {
  quads q = {all_words(v.x), all_words(v.y), all_words(v.z), all_words(0)};
  return q;
}

/* In a triangular cell, folding each sum of offsets gives what folding at every atom gives. That is
 * taken as a guess, which holds if each lane follows from the one before as the format says. */
KERNEL void place_chain(const tarn_column_job *shared, tarn_grid_point before) {
  const tarn_column_job job = *shared;
  const fold_lanes fold = lanes_of(job.fold);
  float inverse[3] = {0, 0, 0};
  for (int k = 0; k < 3 && job.fold; k++)
    if (job.fold->edges[k][k] != 0) inverse[k] = 1 / (float)job.fold->edges[k][k];
  const words zero = all_words(0), top = all_words(LANES - 1);
  quads last = all_points(before);
  for (size_t at = 0; at < job.count; at += LANES) {
    uint32_t *column = job.column + at;
    masks live = first_lanes(job.count - at);
    quads offsets = load_triples(job.offsets + 3 * at);
    quads sums = {running_sums(offsets.x), running_sums(offsets.y), running_sums(offsets.z), zero};
    quads v = plus(sums, last);
    if (job.fold) {
      wrap_roughly(&fold, 2, inverse[2], v.z, &v);
      wrap_roughly(&fold, 1, inverse[1], v.y, &v);
      wrap_roughly(&fold, 0, inverse[0], v.x, &v);
      quads prior = {shifted_in(last.x, v.x), shifted_in(last.y, v.y), shifted_in(last.z, v.z),
                     zero};
      quads due = wrapped(&fold, plus(prior, offsets), job.count - at);
      words wrong = (due.x ^ v.x) | (due.y ^ v.y) | (due.z ^ v.z);
      if (!TARN_LIKELY(!any(both(live, either(less(wrong, zero), less(zero, wrong)))))) {
        tarn_grid_point start = {last.x[0], last.y[0], last.z[0]};
        size_t end = job.count - at < LANES ? job.count : at + LANES;
        last = all_points(chain_one_by_one(shared, at, end, start));
        continue;
      }
    }
    /* A stretch may start anywhere, so its last register may reach into the next column. */
    store(column, choose_words(live, v.x, load(column)));
    store(column + job.room, choose_words(live, v.y, load(column + job.room)));
    store(column + 2 * job.room, choose_words(live, v.z, load(column + 2 * job.room)));
    last.x = permuted(v.x, top), last.y = permuted(v.y, top), last.z = permuted(v.z, top);
  }
}

#else

KERNEL void place_chain(const tarn_column_job *job, tarn_grid_point before) {
  chain_one_by_one(job, 0, job->count, before);
}

#endif

TARN_INLINE quads four_columns(const uint32_t *column, size_t room, float spacing) {
  quads q = {converted(load(column), spacing), converted(load(column + room), spacing),
             converted(load(column + 2 * room), spacing),
             converted(load(column + 3 * room), spacing)};
  return q;
}

TARN_INLINE void write_three_columns(const uint32_t *columns, size_t room, size_t count,
                                     float spacing, char *output) {
  for (size_t at = 0; at < count; at += LANES, output += 12 * LANES) {
    quads v = load_columns(columns + at, room);
    v.x = converted(v.x, spacing), v.y = converted(v.y, spacing), v.z = converted(v.z, spacing);
#if LANES >= 8
    if (at + LANES <= count) {
      store_triples((uint32_t *)(void *)output, v);
      continue;
    }
#endif
    uint32_t each[4 * LANES];
    scatter(each, evenly(4), v);
    for (size_t lane = 0; lane < LANES && at + lane < count; lane++)
      memcpy(output + 12 * lane, each + 4 * lane, 12);
  }
}

/* Four columns make a quad of each row. The last four may overlap those before. */
KERNEL void write_columns(const uint32_t *columns, size_t room, size_t width, size_t count,
                          float spacing, void *output) {
  if (width == 3) {
    write_three_columns(columns, room, count, spacing, (char *)output);
    return;
  }
  size_t at = 0;
  for (; LANES > 1 && at + LANES <= count; at += LANES) {
    for (size_t c = 0; c < width; c += 4) {
      size_t first = c + 4 > width ? width - 4 : c;
      scatter((uint32_t *)output + at * width + first, evenly(width),
              four_columns(columns + first * room + at, room, spacing));
    }
  }
  for (; at < count; at += LANES) {
    for (size_t c = 0; c < width; c += 4) {
      size_t first = c + 4 > width ? width - 4 : c;
      uint32_t each[4 * LANES];
      scatter(each, evenly(4), four_columns(columns + first * room + at, room, spacing));
      for (size_t lane = 0; lane < LANES && at + lane < count; lane++)
        memcpy((char *)output + 4 * ((at + lane) * width + first), each + 4 * lane, 16);
    }
  }
}
