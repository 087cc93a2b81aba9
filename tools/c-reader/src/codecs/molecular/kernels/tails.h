/* The usual case of spec/codecs/molecular-float.md, "Scales": BINARY with at most 24 digits. */

/* For each lane, the sum of those up to it. */
TARN_INLINE words running_sums(words x) {
#if LANES >= 8
  UNROLLED for (uint32_t gap = 1; gap < LANES; gap *= 2) {
    x = choose_words(first_lanes(gap), x, x + permuted(x, lane_numbers() - gap));
  }
  return x;
#else
  uint32_t lanes[LANES];
  store(lanes, x);
  for (size_t lane = 1; lane < LANES; lane++) lanes[lane] += lanes[lane - 1];
  return load(lanes);
#endif
}

KERNEL bool read_tails(tarn_bits *tails, unsigned digits, int places, const uint32_t *points,
                       size_t count, uint32_t *numbers) {
  tarn_bits in = *tails;
  words zero = all_words(0), magnitudes = zero;
  for (size_t i = 0; i < count; i += LANES) {
    words point = choose_words(first_lanes(count - i), load(points + i), zero);
    words m = point ^ shift_signed(point, 31), leading = as_words(to_floats(m));
    masks is_zero = equal(m, zero);
    words lengths = (digits + 126) - (leading >> 23);
    lengths = choose_words(either(is_zero, less(lengths, zero)), zero, lengths);
    words ends = running_sums(lengths);
    words tail = low_bits_at(in, in.position, ends - lengths) & ~(all_words(UINT32_MAX) << lengths);
    words bits = leading + (tail << (24 - digits)) - ((uint32_t)places << 23);
    store(numbers + i, choose_words(is_zero, zero, bits) | (point & 0x80000000u));
    magnitudes |= m;
    uint32_t lanes[LANES];
    store(lanes, ends);
    in.position += lanes[LANES - 1];
  }
  *tails = in;
  return !any(less(zero, magnitudes >> 24));
}
