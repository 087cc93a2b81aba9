/* Cuts floats into points and tails, as PlainFloats does. Lanes beyond the last must be zeros. */

KERNEL bool split_floats(uint32_t *numbers, size_t count, unsigned digits, int places,
                         tarn_stream *tails) {
  const words zero = all_words(0);
  const uint32_t spare = 24 - digits;
  words lost = zero;
  for (size_t i = 0; i < count; i += LANES) {
    words bits = load(numbers + i), length = (bits << 1 >> 24) + (uint32_t)(places - 126);
    masks lacks_point = exceeds(length - 1, 29);
    length = choose_words(lacks_point, all_words(24), length);
    words mantissa = (bits << 8 | 1u << 31);
    words magnitude = choose_words(lacks_point, zero, mantissa >> (32 - length));
    store(numbers + i, magnitude ^ shift_signed(bits, 31));
    lost |= choose_words(lacks_point, bits << 1, bits & ((1u << spare) - 1));
    if (tails) write_low_bits(tails, bits >> spare, greatest(digits - length, zero));
  }
  return !any(exceeds(lost, 0));
}
