/* The box round some points. */

TARN_INLINE words least(words a, words b) {
  return choose_words(less(a, b), a, b);
}

TARN_INLINE words greatest(words a, words b) {
  return choose_words(less(a, b), b, a);
}

TARN_INLINE void include(int32_t value, int32_t *low, int32_t *high) {
  if (value < *low) *low = value;
  if (value > *high) *high = value;
}

/* Three registers hold whole points, so each lane of each keeps to one axis. */
KERNEL void find_bounds(const uint32_t *points, size_t atoms, int32_t low[3], int32_t high[3]) {
  words lows[3], highs[3];
  for (size_t k = 0; k < 3; k++) {
    lows[k] = all_words(INT32_MAX), highs[k] = all_words(1u << 31);
    low[k] = INT32_MAX, high[k] = INT32_MIN;
  }
  size_t at = 0;
  for (; at + 3 * LANES <= 3 * atoms; at += 3 * LANES) {
    UNROLLED for (size_t k = 0; k < 3; k++) {
      words values = load(points + at + k * LANES);
      lows[k] = least(lows[k], values), highs[k] = greatest(highs[k], values);
    }
  }
  for (size_t i = 0; i < 3 * LANES && at > 0; i++) {
    include((int32_t)lows[i / LANES][i % LANES], low + i % 3, high + i % 3);
    include((int32_t)highs[i / LANES][i % LANES], low + i % 3, high + i % 3);
  }
  for (; at < 3 * atoms; at++) include((int32_t)points[at], low + at % 3, high + at % 3);
}
