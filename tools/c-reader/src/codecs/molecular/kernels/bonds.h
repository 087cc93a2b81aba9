/* Takes batches through the geometry, and keeps what comes out. Lanes beyond a batch's last get
 * values that are replaced or never used. */

enum { REGISTERS_AT_ONCE = 4 };

TARN_INLINE void store_columns(uint32_t *column, size_t room, vectors d) {
  store(column, as_words(d.x));
  store(column + room, as_words(d.y));
  store(column + 2 * room, as_words(d.z));
}

TARN_INLINE words whole(floats x) {
  return as_words(x + ROUNDER) - tarn_f32_bits(ROUNDER);
}

/* Returns words whose bits from 23 up are 0 unless a bond is too long. */
TARN_INLINE words keep_bonds(const batch *b, size_t at, vectors d) {
  quads wholes = {whole(d.x), whole(d.y), whole(d.z), all_words(0)};
  if (b->by_rule) {
    const tarn_rule_job *job = b->rule;
    store_columns(job->bond + at, job->room, d);
    quads v = plus(wholes, gather(job->parents + at * job->pitch, evenly(job->pitch)));
    scatter(job->atoms + at * job->pitch, evenly(job->pitch),
            job->fold ? wrapped(job->fold, v) : v);
  } else {
    quads bonds = {as_words(d.x), as_words(d.y), as_words(d.z), all_words(0)};
    scatter(b->steps->bonds + 4 * (b->slot + at), evenly(4), bonds);
    scatter(b->steps->wholes + 4 * (b->slot + at), evenly(4), wholes);
  }
  const uint32_t bias = 1u << 22;
  words biased = (wholes.x + bias) | (wholes.y + bias) | (wholes.z + bias);
  return choose_words(first_lanes(b->count - at), biased, all_words(0));
}

#define EACH_REGISTER for (size_t r = 0, at = first; r < registers; r++, at += LANES)

TARN_INLINE words find_bonds(const batch *b, size_t first, size_t registers) {
  unfinished work[REGISTERS_AT_ONCE];
  words range = all_words(0);
  if (b->kind == TARN_CIRCLE) {
    EACH_REGISTER find_axis(b, at, &work[r]);
    EACH_REGISTER find_zero_torsion(b, at, &work[r]);
    EACH_REGISTER predict_on_circle(b, at, &work[r]);
    EACH_REGISTER find_first_coordinate(b, at, &work[r]);
    EACH_REGISTER find_second_coordinate(&work[r]);
    EACH_REGISTER work[r].u = finish_circle(&work[r]);
  } else if (b->kind == TARN_SPHERE) {
    EACH_REGISTER start_sphere(b, at, &work[r]);
    EACH_REGISTER work[r].u = finish_sphere(&work[r]);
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
                   NULL};
  return in_range(find_all_bonds(&b));
}

KERNEL bool take_steps(const tarn_steps_job *shared) {
  const tarn_steps_job job = *shared;
  const tarn_schedule schedule = *job.schedule;
  words range = all_words(0);
  for (size_t i = 0; i < schedule.step_count; i++) {
    tarn_step step = schedule.steps[i];
    const batch b = {false,         step.kind, step.first,
                     step.count,    true,      true,
                     step.has_past, &schedule, job.sectors + step.first,
                     NULL,          &job};
    /* Most steps fill one of the widest registers, and their phases then pass no memory. */
    range |=
        LANES == TARN_MOST_LANES && step.count <= LANES ? find_bonds(&b, 0, 1) : find_all_bonds(&b);
  }
  return in_range(range);
}

KERNEL void measure_bonds(const tarn_rule_job *job) {
  for (size_t at = 0; at < job->count; at += LANES) {
    quads v = gather(job->atoms + at * job->pitch, evenly(job->pitch));
    quads parent = gather(job->parents + at * job->pitch, evenly(job->pitch));
    v.x -= parent.x, v.y -= parent.y, v.z -= parent.z;
    v = wrapped(job->fold, v);
    vectors d = {to_floats(v.x), to_floats(v.y), to_floats(v.z)};
    store_columns(job->bond + at, job->room, d);
  }
}
