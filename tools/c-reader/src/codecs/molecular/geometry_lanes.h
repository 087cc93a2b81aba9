/* spec/codecs/molecular.md, "Bonded atoms", without branches. It is compiled once for each number
 * of lanes. Axes are chosen by turning a vector so that the axis k comes first, then i and j. */
#include "geometry.h"
#include "lanes.h"

typedef struct vectors {
  floats x, y, z;
} vectors;

typedef struct axes {
  masks is_x, is_y; /* If both are set, is_x counts. */
} axes;

TARN_INLINE vectors load_vectors(const float *column, size_t stride) {
  vectors v = {load(column), load(column + stride), load(column + 2 * stride)};
  return v;
}

TARN_INLINE floats value(floats prediction, floats residual) {
  floats nearest = rounded(prediction + TARN_ROUNDER);
  floats lower = rounded(prediction - 0.5f) + TARN_ROUNDER;
  return rounded(nearest - TARN_ROUNDER) + times(residual, 1.0f - times(all(2), nearest - lower));
}

TARN_INLINE floats with_sign_of(floats x, floats sign) {
  return choose(sign >= -0.5f, x, -x);
}

TARN_INLINE masks at_least(floats x, floats y) {
  return magnitude(x) - magnitude(y) >= -0.5f;
}

TARN_INLINE floats dot(vectors u, vectors v) {
  return times(u.x, v.x) + times(u.y, v.y) + times(u.z, v.z);
}

TARN_INLINE vectors cross(vectors u, vectors v) {
  vectors w = {times(u.y, v.z) - times(u.z, v.y), times(u.z, v.x) - times(u.x, v.z),
               times(u.x, v.y) - times(u.y, v.x)};
  return w;
}

TARN_INLINE vectors scaled(floats factor, vectors v) {
  vectors w = {times(factor, v.x), times(factor, v.y), times(factor, v.z)};
  return w;
}

TARN_INLINE vectors plus_scaled(vectors u, floats factor, vectors v) {
  vectors w = {u.x + times(factor, v.x), u.y + times(factor, v.y), u.z + times(factor, v.z)};
  return w;
}

TARN_INLINE vectors unit_vector(vectors v) {
  return scaled(1.0f / root(dot(v, v) + 1.0f / (1 << 20)), v);
}

TARN_INLINE axes longest(vectors v) {
  masks beats_y = at_least(v.x, v.y), beats_z = at_least(v.x, v.z);
  axes k = {(masks)(beats_y & beats_z), at_least(v.y, v.z)};
  return k;
}

TARN_INLINE floats pick(axes k, floats if_x, floats if_y, floats if_z) {
  return choose(k.is_x, if_x, choose(k.is_y, if_y, if_z));
}

TARN_INLINE vectors turn(axes k, vectors v) {
  vectors w = {pick(k, v.x, v.y, v.z), pick(k, v.y, v.z, v.x), pick(k, v.z, v.x, v.y)};
  return w;
}

TARN_INLINE vectors turn_back(axes k, floats along_k, floats along_i, floats along_j) {
  vectors w = {pick(k, along_k, along_j, along_i), pick(k, along_i, along_k, along_j),
               pick(k, along_j, along_i, along_k)};
  return w;
}

TARN_INLINE vectors weighted_sum(const tarn_bond_job *job, size_t lane) {
  vectors q = {all(0), all(0), all(0)};
  if (job->second) {
    vectors b = load_vectors(job->second + lane, job->stride);
    q = scaled(all(job->second_weight), b);
    if (job->third) {
      vectors c = load_vectors(job->third + lane, job->stride);
      q = plus_scaled(plus_scaled(q, all(job->third_weight), c), all(job->normal_weight),
                      cross(b, c));
    }
  }
  return job->past
             ? plus_scaled(q, all(job->past_weight), load_vectors(job->past + lane, job->stride))
             : q;
}

TARN_INLINE vectors offset_bond(const tarn_bond_job *job, size_t lane, vectors e) {
  vectors q = weighted_sum(job, lane);
  vectors d = {value(q.x, e.x), value(q.y, e.y), value(q.z, e.z)};
  return d;
}

TARN_INLINE vectors sphere_bond(const tarn_bond_job *job, size_t lane, vectors e) {
  vectors q = weighted_sum(job, lane);
  floats axis = pick(longest(q), all(0), all(1), all(2)) + load(job->selected + lane);
  axis = choose(axis >= 3.0f, axis - 3.0f, axis);
  axes k = {axis == 0.0f, axis == 1.0f};
  q = turn(k, q);
  floats i = value(q.y, e.x), j = value(q.z, e.y), radius = all(job->radius);
  floats along = value(root(times(radius, radius) - times(i, i) - times(j, j)), e.z);
  return turn_back(k, with_sign_of(along, q.x) * load(job->selected + job->stride + lane), i, j);
}

TARN_INLINE vectors circle_bond(const tarn_bond_job *job, size_t lane, vectors e) {
  floats h = all(job->height), square = times(all(job->radius), all(job->radius));
  floats ring = root(square - times(h, h));
  vectors n = unit_vector(load_vectors(job->second + lane, job->stride));
  vectors s = load_vectors((job->third ? job->third : job->past) + lane, job->stride);
  vectors u = unit_vector(plus_scaled(s, -dot(s, n), n));
  vectors q = plus_scaled(scaled(h, n), times(ring, load(job->selected + lane)), u);
  q = plus_scaled(q, times(ring, load(job->selected + job->stride + lane)), cross(n, u));

  axes k = longest(q);
  q = turn(k, q);
  n = turn(k, n);
  floats lean_y = times(n.x, q.y) - times(n.y, q.x), lean_z = times(n.x, q.z) - times(n.z, q.x);
  masks in_order = at_least(lean_z, lean_y);
  floats n_i = choose(in_order, n.y, n.z), n_j = choose(in_order, n.z, n.y);
  floats m = with_sign_of(n.x, choose(in_order, lean_z, lean_y));

  floats i = value(choose(in_order, q.y, q.z), e.x);
  floats rest = square - times(i, i), g = h - times(n_i, i);
  floats norm = times(n_j, n_j) + times(m, m) + 1.0f / (1 << 20);
  floats j = value((times(g, n_j) + times(root(times(rest, norm) - times(g, g)), m)) / norm, e.y);
  floats along = with_sign_of(value(root(rest - times(j, j)), e.z), q.x);
  return turn_back(k, along, choose(in_order, i, j), choose(in_order, j, i));
}

/* Lanes beyond the step, or beyond the last, get values that are replaced or never used. */
TARN_INLINE void find_bonds(tarn_bond_job job) {
  size_t step = job.most_at_once < LANES ? job.most_at_once : LANES;
  for (size_t lane = 0; lane < job.lanes; lane += step) {
    vectors e = load_vectors(job.residuals + lane, job.stride);
    vectors d = job.kind == TARN_CIRCLE   ? circle_bond(&job, lane, e)
                : job.kind == TARN_SPHERE ? sphere_bond(&job, lane, e)
                                          : offset_bond(&job, lane, e);
    store(job.bond + lane, d.x);
    store(job.bond + job.stride + lane, d.y);
    store(job.bond + 2 * job.stride + lane, d.z);
  }
}
