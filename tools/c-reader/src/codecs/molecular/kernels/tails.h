/* The usual cases of spec/codecs/molecular-float.md: BINARY with at most 24 digits, and steps that
 * end in floats. */
#include "../../molecular_float/float_model.h"

/* For each lane, the sum of those up to it. */
TARN_INLINE words running_sums(words x) {
#if LANES >= 8
  UNROLLED for (uint32_t gap = 1; gap < LANES; gap *= 2) {
    x = choose_words(less(all_words(gap - 1), lane_numbers()),
                     x + permuted(x, lane_numbers() - gap), x);
  }
  return x;
#else
  uint32_t lanes[LANES];
  store(lanes, x);
  for (size_t lane = 1; lane < LANES; lane++) lanes[lane] += lanes[lane - 1];
  return load(lanes);
#endif
}

/* The lengths of a register's tails sum to less than 2^10, so three registers share one sum. */
KERNEL bool read_tails(tarn_bits *tails, unsigned digits, int places, const uint32_t *points,
                       size_t count, uint32_t *numbers) {
  tarn_bits in = *tails;
  words zero = all_words(0), magnitudes = zero;
  for (size_t first = 0; first < count; first += 3 * LANES) {
    words point[3], leading[3], lengths[3], joined = zero;
    UNROLLED for (size_t r = 0; r < 3; r++) {
      size_t i = first + r * LANES;
      point[r] = load(points + i);
      if (!TARN_LIKELY(i + LANES <= count))
        point[r] = choose_words(first_lanes(i < count ? count - i : 0), point[r], zero);
      words m = point[r] ^ shift_signed(point[r], 31);
      leading[r] = as_words(to_floats(m));
      words lacking = (digits + 126) - (leading[r] >> 23);
      lengths[r] = choose_words(both(less(zero, m), less(zero, lacking)), lacking, zero);
      joined |= lengths[r] << (uint32_t)(10 * r);
      magnitudes |= m;
    }
    words ends = running_sums(joined), starts = ends - joined;
    uint32_t lanes[LANES];
    store(lanes, ends);
    UNROLLED for (size_t r = 0; r < 3; r++) {
      words tail = low_bits_at(in, in.position, starts >> (uint32_t)(10 * r) & 1023) &
                   ~(all_words(UINT32_MAX) << lengths[r]);
      in.position += lanes[LANES - 1] >> (uint32_t)(10 * r) & 1023;
      words bits = leading[r] + (tail << (24 - digits)) - ((uint32_t)places << 23);
      store(numbers + first + r * LANES,
            choose_words(equal(leading[r], zero), zero, bits) | (point[r] & 0x80000000u));
    }
  }
  *tails = in;
  return !any(less(zero, magnitudes >> 24));
}

#if LANES == 1
typedef double doubles;
typedef float half_floats;
typedef int32_t half_words;
#define CONVERTED(x, type) ((type)(x))
#else
/* As many doubles as fill a register, and as many of the shorter types. */
typedef double doubles __attribute__((vector_size(4 * LANES)));
typedef float half_floats __attribute__((vector_size(2 * LANES)));
typedef int32_t half_words __attribute__((vector_size(2 * LANES)));
#define CONVERTED(x, type) __builtin_convertvector(x, type)
#endif

KERNEL void take_float_steps(const tarn_float_step *steps, size_t step_count, bool are_whole,
                             const uint32_t *numbers, size_t count, uint32_t *values) {
  enum { AT_ONCE = 4, HALF = sizeof(doubles) / sizeof(double) };
  for (size_t i = 0; i < count; i += AT_ONCE * HALF) {
    doubles y[AT_ONCE];
    UNROLLED for (size_t r = 0; r < AT_ONCE; r++) {
      half_words whole_numbers;
      half_floats reals;
      memcpy(&whole_numbers, numbers + i + r * HALF, sizeof whole_numbers);
      memcpy(&reals, numbers + i + r * HALF, sizeof reals);
      y[r] = are_whole ? CONVERTED(whole_numbers, doubles) : CONVERTED(reals, doubles);
    }
    for (size_t s = 0; s < step_count; s++) {
      const tarn_float_step step = steps[s];
      if (step.operation == TARN_MULTIPLY) {
        UNROLLED for (size_t r = 0; r < AT_ONCE; r++) y[r] = y[r] * step.operand;
      } else if (step.operation == TARN_DIVIDE) {
        UNROLLED for (size_t r = 0; r < AT_ONCE; r++) y[r] = y[r] / step.operand;
      } else {
        UNROLLED for (size_t r = 0; r < AT_ONCE; r++) y[r] = y[r] + step.operand;
      }
      if (!step.narrows || s + 1 == step_count) continue;
      UNROLLED for (size_t r = 0; r < AT_ONCE; r++) y[r] =
          CONVERTED(CONVERTED(y[r], half_floats), doubles);
    }
    UNROLLED for (size_t r = 0; r < AT_ONCE; r++) {
      half_floats narrow = CONVERTED(y[r], half_floats);
      memcpy(values + i + r * HALF, &narrow, sizeof narrow);
    }
  }
}
