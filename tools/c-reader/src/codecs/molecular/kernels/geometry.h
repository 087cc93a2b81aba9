/* spec/codecs/molecular.md, "Bonded atoms". It is branch-free, because axes and signs are
 * unpredictable: a vector is turned so that the axis k comes first, then i and j. */

/* Adding this to a float below 2^22 rounds it to a whole number, which the sum's low bits hold. */
#define ROUNDER 12582912.0f

typedef struct axes {
  masks is_x, is_y; /* If both are set, is_x counts. */
} axes;

TARN_INLINE floats value(floats prediction, floats residual) {
  floats nearest = rounded(prediction + ROUNDER);
  floats lower = rounded(rounded(prediction - 0.5f) + ROUNDER);
#if LANES > 1
  /* Within this range the two differ by 0 or 1, as their bits do, and the chain is half as long. */
  if (TARN_LIKELY(!any(not_below(magnitude(prediction), all((1 << 22) - 2))))) {
    words mirror = (as_words(nearest) ^ as_words(lower)) << 31;
    return rounded(nearest - ROUNDER) + as_floats(as_words(residual) ^ mirror);
  }
#endif
  floats up = rounded(nearest - lower);
  return rounded(nearest - ROUNDER) + times(residual, 1.0f - rounded(up + up));
}

TARN_INLINE floats negated(floats x) {
  return as_floats(as_words(x) ^ 0x80000000u);
}

TARN_INLINE floats with_sign_of(floats x, floats sign) {
  return choose(not_below(sign, all(-0.5f)), x, negated(x));
}

TARN_INLINE masks at_least(floats x, floats y) {
  return not_below(magnitude(x) - magnitude(y), all(-0.5f));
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
  return scaled(1.0f / rounded(square_root(dot(v, v) + 1.0f / (1 << 20))), v);
}

TARN_INLINE axes longest(vectors v) {
  masks beats_y = at_least(v.x, v.y), beats_z = at_least(v.x, v.z);
  axes k = {both(beats_y, beats_z), at_least(v.y, v.z)};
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
  vectors d = {value(q.x, e.x), value(q.y, e.y), value(q.z, e.z)};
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

TARN_INLINE floats last_coordinate(const unfinished *w) {
  floats along = value(root(w->rest - times(w->j, w->j)), w->e.z);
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
  w->i = value(q.y, s.residuals.x);
  w->j = value(q.z, s.residuals.y);
  w->e.z = s.residuals.z;
  w->rest = real(b, TARN_RADIUS_SQUARED, at) - times(w->i, w->i);
  floats sign = sign_bit_of(q.x);
  w->sign = choose(opposite, negated(sign), sign);
}

TARN_INLINE vectors finish_sphere(const unfinished *w) {
  return turn_back(w->k, last_coordinate(w), w->i, w->j);
}

/* cos256 of the angle and of the angle + 192, times 2^15. */
TARN_INLINE void cosine_and_sine(words angle, floats *cosine, floats *sine) {
  static const uint32_t table[64] = {
      32768, 32758, 32729, 32679, 32610, 32522, 32413, 32286, 32138, 31972, 31786, 31581, 31357,
      31114, 30853, 30572, 30274, 29957, 29622, 29269, 28899, 28511, 28106, 27684, 27246, 26791,
      26320, 25833, 25330, 24812, 24279, 23732, 23170, 22595, 22006, 21403, 20788, 20160, 19520,
      18868, 18205, 17531, 16846, 16151, 15447, 14733, 14010, 13279, 12540, 11793, 11039, 10279,
      9512,  8740,  7962,  7180,  6393,  5602,  4808,  4011,  3212,  2411,  1608,  804};
  words within = angle & 63, zero = all_words(0); /* Of the quadrant. */
  floats c = to_floats(look_up(table, within));
  floats s =
      to_floats(choose_words(equal(within, zero), zero, look_up(table, (zero - within) & 63)));
  masks even = equal(angle & 64, zero);
  words half_turn = angle >> 7 << 31;
  *cosine = as_floats(as_words(choose(even, c, negated(s))) ^ half_turn);
  *sine = as_floats(as_words(choose(even, s, c)) ^ half_turn);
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
  floats cosine, sine, ring = real(b, TARN_RING, at), unit = all(1.0f / 32768);
  cosine_and_sine(torsion_of(b, at, s.selector), &cosine, &sine);
  vectors q = scaled(real(b, TARN_HEIGHT, at), w->n);
  q = plus_scaled(q, times(ring, times(cosine, unit)), w->u);
  w->u = plus_scaled(q, times(ring, times(sine, unit)), cross(w->n, w->u));
}

TARN_INLINE void find_first_coordinate(const batch *b, size_t at, unfinished *w) {
  w->k = longest(w->u);
  vectors q = turn(w->k, w->u), n = turn(w->k, w->n);
  floats lean_y = times(n.x, q.y) - times(n.y, q.x), lean_z = times(n.x, q.z) - times(n.z, q.x);
  masks in_order = w->in_order = at_least(lean_z, lean_y);
  w->n_j = choose(in_order, n.z, n.y);
  w->m = with_sign_of(n.x, choose(in_order, lean_z, lean_y));
  w->sign = sign_bit_of(q.x);
  w->i = value(choose(in_order, q.y, q.z), w->e.x);
  w->rest = real(b, TARN_RADIUS_SQUARED, at) - times(w->i, w->i);
  w->g = real(b, TARN_HEIGHT, at) - times(choose(in_order, n.y, n.z), w->i);
}

TARN_INLINE void find_second_coordinate(unfinished *w) {
  floats norm = times(w->n_j, w->n_j) + times(w->m, w->m) + 1.0f / (1 << 20);
  floats chord = root(times(w->rest, norm) - times(w->g, w->g));
  w->j = value(rounded((times(w->g, w->n_j) + times(chord, w->m)) / norm), w->e.y);
}

TARN_INLINE vectors finish_circle(const unfinished *w) {
  return turn_back(w->k, last_coordinate(w), choose(w->in_order, w->i, w->j),
                   choose(w->in_order, w->j, w->i));
}
