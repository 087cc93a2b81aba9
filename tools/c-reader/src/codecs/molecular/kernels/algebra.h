/* The functions of spec/codecs/molecular.md, "Bonded atoms", that need no rule. */

typedef struct vectors {
  floats x, y, z;
} vectors;

#define ROUNDER TARN_ROUNDER

typedef struct axes {
  masks is_x, is_y; /* If both are set, is_x counts. */
} axes;

TARN_INLINE floats plain_value(floats prediction, floats residual) {
  floats nearest = rounded(prediction + ROUNDER);
  floats up = rounded(nearest - rounded(rounded(prediction - 0.5f) + ROUNDER));
  return rounded(nearest - ROUNDER) + times(residual, 1.0f - rounded(up + up));
}

/* The same with more operations, but a chain that is half as long. */
TARN_INLINE floats value(floats prediction, floats residual) {
#if LANES > 1
  /* Within this range the two differ by 0 or 1, as their bits do. */
  if (TARN_LIKELY(!any(not_below(magnitude(prediction), all((1 << 22) - 2))))) {
    floats nearest = rounded(prediction + ROUNDER);
    floats lower = rounded(rounded(prediction - 0.5f) + ROUNDER);
    words mirror = (as_words(nearest) ^ as_words(lower)) << 31;
    return rounded(nearest - ROUNDER) + as_floats(as_words(residual) ^ mirror);
  }
#endif
  return plain_value(prediction, residual);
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
