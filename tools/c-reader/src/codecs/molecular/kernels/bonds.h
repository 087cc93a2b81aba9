/* Takes batches through the geometry, and keeps what comes out. Lanes beyond a batch's last get
 * values that are replaced or never used. */

enum { REGISTERS_AT_ONCE = 4 };

TARN_INLINE quads as_quads(vectors d) {
  quads q = {as_words(d.x), as_words(d.y), as_words(d.z), all_words(0)};
  return q;
}

/* One after another. */
TARN_INLINE void store_quads(uint32_t *to, quads q) {
#if LANES == 16
  words order = lane_numbers() % 4 * 4 + lane_numbers() / 4;
  quads mixed = {permuted(q.x, order), permuted(q.y, order), permuted(q.z, order), q.w};
  quads rows = transposed(mixed);
  store(to, rows.x), store(to + 16, rows.y), store(to + 32, rows.z), store(to + 48, rows.w);
#else
  scatter(to, evenly(4), q);
#endif
}

/* Returns words whose bits from 23 up are 0 unless a bond is too long. */
TARN_INLINE words keep_bonds(const batch *b, size_t at, vectors d) {
  quads wholes = {whole(d.x), whole(d.y), whole(d.z), all_words(0)};
  if (b->by_rule) {
    const tarn_rule_job *job = b->rule;
    store_columns(job->bond + at, job->room, as_quads(d));
    quads v = plus(wholes, load_columns(job->parents + at, job->room));
    store_columns(job->atoms + at, job->room, job->fold ? wrapped(b->fold, v, b->count - at) : v);
  } else {
    store_quads(b->steps->bonds + 4 * (b->slot + at), as_quads(d));
  }
  const uint32_t bias = 1u << 22;
  words biased = (wholes.x + bias) | (wholes.y + bias) | (wholes.z + bias);
  return choose_words(first_lanes(b->count - at), biased, all_words(0));
}

/* By step, a few of the next frame's symbols are read while each phase waits for its results. */
#define EACH_REGISTER \
  for (size_t r = 0, at = first; r < registers; r++, at += LANES, walk_on(b->side))

TARN_INLINE words find_bonds(const batch *b, size_t first, size_t registers) {
  unfinished work[REGISTERS_AT_ONCE];
  words range = all_words(0);
  if (b->kind == TARN_CIRCLE) {
    EACH_REGISTER find_axis(b, at, &work[r]);
    EACH_REGISTER find_zero_torsion(b, at, &work[r]);
    EACH_REGISTER predict_on_circle(b, at, &work[r]);
    EACH_REGISTER find_first_coordinate(b, at, &work[r]);
    EACH_REGISTER find_second_coordinate(b, &work[r]);
    EACH_REGISTER work[r].u = finish_circle(b, &work[r]);
  } else if (b->kind == TARN_SPHERE) {
    EACH_REGISTER start_sphere(b, at, &work[r]);
    EACH_REGISTER work[r].u = finish_sphere(b, &work[r]);
  } else {
    EACH_REGISTER work[r].u = offset_bond(b, at);
  }
  EACH_REGISTER range |= keep_bonds(b, at, work[r].u);
  return range;
}

TARN_INLINE words find_all_bonds(const batch *b) {
  words range = all_words(0);
  for (size_t first = 0; first < b->count; first += REGISTERS_AT_ONCE * LANES) {
    size_t registers = (b->count - first + LANES - 1) / LANES;
    range |=
        find_bonds(b, first, registers < REGISTERS_AT_ONCE ? registers : (size_t)REGISTERS_AT_ONCE);
  }
  return range;
}

TARN_INLINE bool in_range(words range) {
  return !any(less(all_words(0), range >> 23));
}

KERNEL bool apply_rule(const tarn_rule_job *shared) {
  const tarn_rule_job job = *shared;
  const fold_lanes fold = lanes_of(job.fold);
  uint32_t ring[64];
  const batch b = {true,
                   job.kind,
                   job.slot,
                   job.count,
                   job.second != NULL,
                   job.third != NULL,
                   job.past != NULL,
                   job.schedule,
                   job.sectors,
                   &job,
                   NULL,
                   NULL,
                   &fold,
                   ring};
  if (job.kind == TARN_CIRCLE) list_ring(&b, ring);
  return in_range(find_all_bonds(&b));
}

KERNEL bool take_steps(const tarn_steps_job *shared) {
  const tarn_steps_job job = *shared;
  const tarn_schedule schedule = *job.schedule;
  words range = all_words(0);
  side_walk side = start_side_walk(job.ahead);
  for (size_t i = 0; i < schedule.step_count; i++) {
    tarn_step step = schedule.steps[i];
    const batch b = {false,         step.kind, step.first,
                     step.count,    true,      true,
                     step.has_past, &schedule, job.sectors + step.first,
                     NULL,          &job,      &side,
                     NULL,          NULL};
    /* Most steps fill one of the widest registers, and their phases then pass no memory. */
    range |=
        LANES == TARN_MOST_LANES && step.count <= LANES ? find_bonds(&b, 0, 1) : find_all_bonds(&b);
  }
  end_side_walk(&side);
  return in_range(range);
}

KERNEL void measure_bonds(const tarn_rule_job *job) {
  const fold_lanes fold = lanes_of(job->fold);
  for (size_t at = 0; at < job->count; at += LANES) {
    quads v = load_columns(job->atoms + at, job->room);
    quads parent = load_columns(job->parents + at, job->room);
    v.x -= parent.x, v.y -= parent.y, v.z -= parent.z;
    v = wrapped(&fold, v, job->count - at);
    vectors d = {to_floats(v.x), to_floats(v.y), to_floats(v.z)};
    store_columns(job->bond + at, job->room, as_quads(d));
  }
}
