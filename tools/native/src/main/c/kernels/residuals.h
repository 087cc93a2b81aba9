/* spec/codecs/molecular.md, "Bonded atoms", from the bonds to the residuals. */

typedef struct coded {
  words selector, residuals[3];
  words largest; /* The bits of the largest prediction's magnitude, which order as it does. */
} coded;

/* Below this, `value` adds whole numbers and mirrors exactly. */
#define SAFE_PREDICTION ((float)((1 << 22) - 2))

TARN_INLINE floats real(const tarn_bundle *bundle, tarn_column column) {
  return as_floats(load(bundle->columns[column]));
}

TARN_INLINE masks below(floats x, floats y) {
  return less(as_words(rounded(x - y) + 0.0f), all_words(0));
}

TARN_INLINE words whole(floats x) {
  return as_words(x + ROUNDER) - tarn_f32_bits(ROUNDER);
}

/* Finds the residual from which `value` gives the actual coordinate. */
TARN_INLINE void subtract(coded *out, int k, floats actual, floats prediction) {
  words nearest = whole(prediction), mirror = whole(rounded(prediction - 0.5f)) - nearest;
  out->residuals[k] = ((whole(actual) - nearest) ^ mirror) - mirror;
  words size = as_words(magnitude(prediction));
  out->largest = choose_words(less(out->largest, size), size, out->largest);
}

TARN_INLINE void code_offset(coded *out, vectors d, vectors q) {
  subtract(out, 0, d.x, q.x);
  subtract(out, 1, d.y, q.y);
  subtract(out, 2, d.z, q.z);
}

TARN_INLINE words signed_face(floats coordinate, uint32_t near, uint32_t opposite) {
  return choose_words(below(coordinate, all(0)), all_words(opposite), all_words(near));
}

/* Keeps the expected face while the bond is long enough along it, else takes the nearest. */
TARN_INLINE words choose_face(vectors d, vectors q, axes expected, floats enough) {
  vectors flipped = {with_sign_of(d.x, q.x), with_sign_of(d.y, q.y), with_sign_of(d.z, q.z)};
  vectors t = turn(expected, flipped);
  masks second_is_longer = below(magnitude(t.y), magnitude(t.z));
  floats rival = choose(second_is_longer, t.z, t.y);
  masks leaves = both(below(t.x, enough), below(magnitude(t.x), magnitude(rival)));
  words other = choose_words(second_is_longer, signed_face(rival, 2, 4), signed_face(rival, 1, 3));
  return choose_words(leaves, other, signed_face(t.x, 0, 5));
}

TARN_INLINE void code_sphere(coded *out, const tarn_bundle *bundle, vectors d, vectors q) {
  axes k = longest(q);
  masks opposite = less(all_words(0), all_words(0));
  if (bundle->has_selector) {
    words face = out->selector = choose_face(d, q, k, real(bundle, TARN_PATIENCE));
    opposite = less(all_words(2), face);
    words axis =
        choose_words(k.is_x, all_words(0), choose_words(k.is_y, all_words(1), all_words(2)));
    axis += choose_words(opposite, face - 2, face);
    axis = choose_words(less(all_words(2), axis), axis - 3, axis);
    k.is_x = equal(axis, all_words(0));
    k.is_y = equal(axis, all_words(1));
  }
  q = turn(k, q);
  d = turn(k, d);
  subtract(out, 0, d.y, q.y);
  subtract(out, 1, d.z, q.z);
  floats last = with_sign_of(choose(opposite, negated(d.x), d.x), q.x);
  floats rest = real(bundle, TARN_SQUARED_RADIUS) - times(d.y, d.y);
  subtract(out, 2, last, root(rest - times(d.z, d.z)));
}

/* A circle's axis, and the directions of the torsions 0 and 90 degrees. */
typedef struct circle_axes {
  vectors n, u, v;
} circle_axes;

TARN_INLINE void code_circle(coded *out, const tarn_bundle *bundle, vectors d,
                             const circle_axes *circle, words sector) {
  floats cosine, sine, ring = real(bundle, TARN_CIRCLE_RING), unit = all(1.0f / 32768);
  floats height = real(bundle, TARN_CIRCLE_HEIGHT);
  cosine_and_sine(load(bundle->columns[TARN_FIRST_ANGLE]) + (sector << 3), &cosine, &sine);
  vectors q = plus_scaled(scaled(height, circle->n), times(ring, times(cosine, unit)), circle->u);
  q = plus_scaled(q, times(ring, times(sine, unit)), circle->v);

  axes k = longest(q);
  vectors n = turn(k, circle->n);
  q = turn(k, q);
  d = turn(k, d);
  floats lean_y = times(n.x, q.y) - times(n.y, q.x), lean_z = times(n.x, q.z) - times(n.z, q.x);
  masks in_order = at_least(lean_z, lean_y);
  floats d_i = choose(in_order, d.y, d.z), d_j = choose(in_order, d.z, d.y);
  floats n_j = choose(in_order, n.z, n.y), m = with_sign_of(n.x, choose(in_order, lean_z, lean_y));
  subtract(out, 0, d_i, choose(in_order, q.y, q.z));

  floats rest = real(bundle, TARN_SQUARED_RADIUS) - times(d_i, d_i);
  floats g = height - times(choose(in_order, n.y, n.z), d_i);
  floats norm = times(n_j, n_j) + times(m, m) + 1.0f / (1 << 20);
  floats chord = root(times(rest, norm) - times(g, g));
  subtract(out, 1, d_j, rounded((times(g, n_j) + times(chord, m)) / norm));
  subtract(out, 2, with_sign_of(d.x, q.x), root(rest - times(d_j, d_j)));
}
