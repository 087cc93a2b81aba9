/* Takes a field of a bit stream into each lane. */

#if LANES >= 8

/* Picks 32 bits for each lane from a register of a bit stream. A field has at most 27 bits, so one
 * register holds the fields of all lanes. */
typedef struct bit_picker {
  words word, next_word, down, up;
} bit_picker;

TARN_INLINE bit_picker picker_of(words starts) {
  bit_picker p = {starts >> 5, (starts >> 5) + 1, starts & 31, ~starts & 31};
  return p;
}

TARN_INLINE words picked(const uint8_t *bytes, bit_picker p) {
  words window = load(bytes);
  return permuted(window, p.word) >> p.down | permuted(window, p.next_word) << 1 << p.up;
}

/* A bit for each lane. */
TARN_INLINE unsigned lane_bits(masks a) {
#if LANES == 16
  return a;
#else
  return (unsigned)_mm256_movemask_ps((__m256)a);
#endif
}

#endif

/* The 32 bits from each lane's `starts` on, counted from the bit `position`. */
TARN_INLINE words low_bits_at(tarn_bits in, uint64_t position, words starts) {
#if LANES >= 8
  if (TARN_LIKELY(position / 8 + sizeof(words) <= in.size))
    return picked(in.data + position / 8, picker_of(starts + (uint32_t)(position % 8)));
#endif
  uint32_t lanes[LANES];
  store(lanes, starts);
  for (size_t lane = 0; lane < LANES; lane++) {
    in.position = position + lanes[lane];
    lanes[lane] = (uint32_t)tarn_peek_bits(&in);
  }
  return load(lanes);
}
