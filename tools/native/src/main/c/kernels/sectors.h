/* Chooses the sectors of circles as SectorFinder does. Angles are in sectors. */

#define TURN_PRICE 16.0f

TARN_INLINE floats torsion_of(const circle_axes *circle, vectors d) {
  floats cosine = dot(circle->u, d), sine = dot(circle->v, d);
  floats x = magnitude(cosine), y = magnitude(sine);
  floats ratio = rounded((x - y) / (x + y + 0x1p-20f)), square = times(ratio, ratio);
  floats series = 5.0693f + times(square, -1.4703f + times(square, all(0.4010f)));
  return with_sign_of(8.0f - with_sign_of(4.0f + times(ratio, series), cosine), sine);
}

TARN_INLINE floats centred(floats angle) {
  floats turns = rounded(rounded(times(angle, all(1.0f / 32)) + ROUNDER) - ROUNDER);
  return angle - times(turns, all(32));
}

/* The turn to the mean torsion of the coming frames in which it stays near, if that pays. */
TARN_INLINE words settle(const floats *angles, size_t frames, floats stray, floats limit,
                         masks wanted, masks strayed) {
  floats sum = all(0), count = all(1);
  for (size_t f = 1; f < frames && any(wanted); f++) {
    floats ahead = centred(angles[f] - angles[0]);
    wanted = both(wanted, not_below(times(limit, count), magnitude(times(ahead, count) - sum)));
    sum = choose(wanted, sum + ahead, sum);
    count = choose(wanted, count + 1.0f, count);
  }
  floats middle = stray + rounded(sum / count), deviations = rounded(times(all(3), middle) / limit);
  masks pays = below(all(TURN_PRICE), times(times(deviations, deviations), count));
  return choose_words(either(pays, strayed), whole(middle), all_words(0));
}

/* Returns the turn in one row of a window, given the torsions in all its rows. */
TARN_INLINE words choose_turn(const tarn_bundle *bundle, const floats *angles, size_t row,
                              size_t rows, words before) {
  floats origin = times(to_floats(load(bundle->columns[TARN_FIRST_ANGLE])), all(0.125f));
  floats stray = centred(angles[row] - origin - to_floats(before));
  floats limit = real(bundle, TARN_PATIENCE);
  masks patient = below(all(0), limit), strayed = below(limit, magnitude(stray));
  masks wanted = row % 16 == 0 ? patient : both(patient, strayed);
  words turn = choose_words(patient, all_words(0), whole(stray));
  if (!any(wanted)) return turn;
  return choose_words(wanted, settle(angles + row, rows - row, stray, limit, wanted, strayed),
                      turn);
}
