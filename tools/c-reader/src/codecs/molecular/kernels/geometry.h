/* spec/codecs/molecular.md, "Bonded atoms". It is branch-free, because axes and signs are
 * unpredictable: a vector is turned so that the axis k comes first, then i and j. */

/* Rules are limited by the number of operations, and steps by the length of their chain. */
TARN_INLINE floats value_in(const batch *b, floats prediction, floats residual) {
  return b->by_rule ? plain_value(prediction, residual) : value(prediction, residual);
}

TARN_INLINE vectors weighted_sum(const batch *b, size_t at) {
  vectors q = {all(0), all(0), all(0)};
  if (b->has_second) {
    vectors second = known_bond(b, TARN_SECOND, at);
    q = scaled(real(b, TARN_SECOND_WEIGHT, at), second);
    if (b->has_third) {
      vectors third = known_bond(b, TARN_THIRD, at);
      q = plus_scaled(q, real(b, TARN_THIRD_WEIGHT, at), third);
      q = plus_scaled(q, real(b, TARN_NORMAL_WEIGHT, at), cross(second, third));
    }
  }
  if (b->has_past) q = plus_scaled(q, real(b, TARN_PAST_WEIGHT, at), known_bond(b, TARN_PAST, at));
  return q;
}

TARN_INLINE vectors offset_bond(const batch *b, size_t at) {
  vectors q = weighted_sum(b, at), e = symbols_of(b, at).residuals;
  vectors d = {value_in(b, q.x, e.x), value_in(b, q.y, e.y), value_in(b, q.z, e.z)};
  return d;
}

/* A sphere or a circle is one long chain of dependent operations, more than the processor can look
 * past. So it is cut into phases, and each phase is done for several registers before the next. */
typedef struct unfinished {
  vectors n, u, e;
  axes k;
  masks in_order;
  floats i, j, rest; /* What is known of the bond, and R * R - i * i. */
  floats sign;       /* Of the last coordinate, in its highest bit. */
  floats g, n_j, m;
} unfinished;

TARN_INLINE floats last_coordinate(const batch *b, const unfinished *w) {
  floats along = value_in(b, root(w->rest - times(w->j, w->j)), w->e.z);
  return as_floats(as_words(along) ^ as_words(w->sign));
}

TARN_INLINE floats sign_bit_of(floats x) {
  return choose(not_below(x, all(-0.5f)), all(0), as_floats(all_words(0x80000000u)));
}

TARN_INLINE void start_sphere(const batch *b, size_t at, unfinished *w) {
  symbols s = symbols_of(b, at);
  vectors q = weighted_sum(b, at);
  axes pointed = longest(q);
  masks opposite = less(all_words(2), s.selector);
  words axis = choose_words(pointed.is_x, all_words(0),
                            choose_words(pointed.is_y, all_words(1), all_words(2)));
  axis = axis + choose_words(opposite, s.selector - 2, s.selector);
  axis = choose_words(less(all_words(2), axis), axis - 3, axis);
  w->k.is_x = equal(axis, all_words(0));
  w->k.is_y = equal(axis, all_words(1));
  q = turn(w->k, q);
  w->i = value_in(b, q.y, s.residuals.x);
  w->j = value_in(b, q.z, s.residuals.y);
  w->e.z = s.residuals.z;
  w->rest = real(b, TARN_RADIUS_SQUARED, at) - times(w->i, w->i);
  floats sign = sign_bit_of(q.x);
  w->sign = choose(opposite, negated(sign), sign);
}

TARN_INLINE vectors finish_sphere(const batch *b, const unfinished *w) {
  return turn_back(w->k, last_coordinate(b, w), w->i, w->j);
}

TARN_INLINE void find_axis(const batch *b, size_t at, unfinished *w) {
  w->n = unit_vector(known_bond(b, TARN_SECOND, at));
}

TARN_INLINE void find_zero_torsion(const batch *b, size_t at, unfinished *w) {
  vectors s = known_bond(b, TARN_THIRD, at);
  w->u = unit_vector(plus_scaled(s, negated(dot(s, w->n)), w->n));
}

/* Leaves the prediction in place of `u`. */
TARN_INLINE void predict_on_circle(const batch *b, size_t at, unfinished *w) {
  symbols s = symbols_of(b, at);
  w->e = s.residuals;
  on_ring p = on_ring_of(b, at, s.selector);
  vectors q = plus_scaled(scaled(real(b, TARN_HEIGHT, at), w->n), p.c, w->u);
  w->u = plus_scaled(q, p.s, cross(w->n, w->u));
}

TARN_INLINE void find_first_coordinate(const batch *b, size_t at, unfinished *w) {
  w->k = longest(w->u);
  vectors q = turn(w->k, w->u), n = turn(w->k, w->n);
  floats lean_y = times(n.x, q.y) - times(n.y, q.x), lean_z = times(n.x, q.z) - times(n.z, q.x);
  masks in_order = w->in_order = at_least(lean_z, lean_y);
  w->n_j = choose(in_order, n.z, n.y);
  w->m = with_sign_of(n.x, choose(in_order, lean_z, lean_y));
  w->sign = sign_bit_of(q.x);
  w->i = value_in(b, choose(in_order, q.y, q.z), w->e.x);
  w->rest = real(b, TARN_RADIUS_SQUARED, at) - times(w->i, w->i);
  w->g = real(b, TARN_HEIGHT, at) - times(choose(in_order, n.y, n.z), w->i);
}

TARN_INLINE void find_second_coordinate(const batch *b, unfinished *w) {
  floats norm = times(w->n_j, w->n_j) + times(w->m, w->m) + 1.0f / (1 << 20);
  floats chord = root(times(w->rest, norm) - times(w->g, w->g));
  w->j = value_in(b, rounded((times(w->g, w->n_j) + times(chord, w->m)) / norm), w->e.y);
}

TARN_INLINE vectors finish_circle(const batch *b, const unfinished *w) {
  return turn_back(w->k, last_coordinate(b, w), choose(w->in_order, w->i, w->j),
                   choose(w->in_order, w->j, w->i));
}
