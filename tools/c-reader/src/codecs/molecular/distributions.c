#include "distributions.h"

/* Where each family starts among the tables. */
enum { PHASED = 0, NARROW = 256, WIDE = 360, TURNS = 376, FACES = 440 };

static uint16_t nearest_frequency(double share) {
  return share < 1 ? 1 : (uint16_t)(share + 0.5);
}

/* Adds `change`, 1 or -1, to the frequency that gains most or loses least by it. */
static void adjust(const double *share, uint16_t *frequency, int change) {
  int best = -1;
  double best_ratio = 0;
  for (int i = 0; i < TARN_ANS_INDICES; i++) {
    if (frequency[i] <= (change < 0)) continue;
    double ratio = share[i] / (frequency[i] + (change > 0 ? 0.5 : -0.5));
    if (best < 0 || (change > 0 ? ratio > best_ratio : ratio < best_ratio))
      best = i, best_ratio = ratio;
  }
  frequency[best] = (uint16_t)(frequency[best] + change);
}

static void build(tarn_distributions *all, unsigned choice, const double *weight, bool has_escape) {
  double total = 0, share[TARN_ANS_INDICES] = {0};
  uint16_t frequency[TARN_ANS_INDICES] = {0};
  for (int i = 0; i < TARN_ANS_INDICES; i++) total = total + weight[i];
  for (int i = TARN_ANS_INDICES - 1; i >= 1; i--) {
    share[i] = weight[i] * 1024 / total;
    if (share[i] < 0.125) {
      share[0] = share[0] + share[i];
    } else {
      frequency[i] = nearest_frequency(share[i]);
    }
  }
  if (has_escape) frequency[0] = nearest_frequency(share[0]);
  int sum = 0;
  for (int i = 0; i < TARN_ANS_INDICES; i++) sum += frequency[i];
  for (; sum < TARN_ANS_STATES; sum++) adjust(share, frequency, 1);
  for (; sum > TARN_ANS_STATES; sum--) adjust(share, frequency, -1);
  tarn_build_ans_table(frequency, all->entries + choice * TARN_ANS_STATES);
  all->built[choice] = true;
}

static double squared(double x, int times) {
  while (times-- > 0) x = tarn_product(x, x);
  return x;
}

static double density(unsigned shape, double zz) {
  if (shape == 0) return 1 / (1 + squared(zz / 3, 3));
  if (shape == 1) return 1 / squared(1 + zz / 128, 6);
  return shape == 2 ? 1 / squared(1 + zz / 6, 2) : 1 / squared(1 + zz / 2, 1);
}

static void need_residual(tarn_distributions *all, unsigned choice, unsigned shape, unsigned scale,
                          double centre) {
  if (all->built[choice]) return;
  static const double fractions[] = {1, 1.1875, 1.4140625, 1.6796875};
  double width = fractions[scale % 4] * (1 << scale / 4) / 8, weight[TARN_ANS_INDICES] = {0};
  for (int s = -63; s <= 63; s++) {
    for (int j = 0; j < 8; j++) {
      double z = (s + (j - 3.5) / 8 - centre) / width;
      weight[s + 64] = weight[s + 64] + density(shape, z * z);
    }
  }
  build(all, choice, weight, true);
}

static tarn_symbol_code code_of(unsigned choice, unsigned phase_mask, unsigned shift) {
  tarn_symbol_code code = {choice * TARN_ANS_STATES, (uint8_t)phase_mask, (uint8_t)shift};
  return code;
}

tarn_symbol_code tarn_residual_code(tarn_distributions *all, unsigned table, bool free_atom) {
  unsigned shape = table / 128, scale = table % 128;
  if (scale < 16 && free_atom) {
    unsigned choice = PHASED + (shape * 16 + scale) * 4;
    for (unsigned phase = 0; phase < 4; phase++)
      need_residual(all, choice + phase, shape, scale, (phase + 0.5) / 8);
    return code_of(choice, 3, 0);
  }
  if (scale < 26) {
    unsigned choice = NARROW + shape * 26 + scale;
    need_residual(all, choice, shape, scale, 0.25);
    return code_of(choice, 0, 0);
  }
  unsigned choice = WIDE + shape * 4 + (scale - 26) % 4;
  need_residual(all, choice, shape, 18 + (scale - 26) % 4, -0.4375);
  return code_of(choice, 0, (scale - 26) / 4 + 2);
}

static tarn_symbol_code turn_code(tarn_distributions *all, unsigned selector) {
  static const double widths[] = {0.015625, 2, 5, 12, 28, 64, 160, 512};
  static const double levels[] = {0, 1.0 / 1024, 1.0 / 256, 1.0 / 64, 1.0 / 16, 0.25, 1, 8};
  unsigned choice = TURNS + selector;
  tarn_symbol_code code = code_of(choice, 0, 0);
  if (all->built[choice]) return code;
  double weight[TARN_ANS_INDICES] = {0};
  for (int s = -16; s <= 15; s++)
    weight[s + 64] = 1 / squared(1 + s * s / widths[selector >> 3], 2) + levels[selector & 7];
  build(all, choice, weight, true);
  return code;
}

static tarn_symbol_code face_code(tarn_distributions *all, unsigned selector) {
  static const int powers[] = {0, 2, 2, 4, 4, 6};
  unsigned choice = FACES + selector;
  tarn_symbol_code code = code_of(choice, 0, 0);
  if (all->built[choice]) return code;
  double weight[TARN_ANS_INDICES] = {0};
  for (int s = 0; s < 6; s++) {
    double x = 1;
    for (int i = 0; i < powers[s]; i++) x = tarn_product(x, selector / 31.0);
    weight[s + 64] = x + 1.0 / 2048;
  }
  build(all, choice, weight, false);
  return code;
}

size_t tarn_codes_of_rule(tarn_distributions *all, const tarn_rule *rule,
                          tarn_symbol_code codes[4]) {
  size_t count = 0;
  if (rule->selector != TARN_NONE)
    codes[count++] =
        (rule->kind == TARN_SPHERE ? face_code : turn_code)(all, (unsigned)rule->selector);
  for (int k = 0; k < 3; k++) codes[count++] = tarn_residual_code(all, rule->tables[k], false);
  return count;
}
