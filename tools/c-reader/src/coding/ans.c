#include "ans.h"

/* A stable sort by the 9 bits from `shift` up. */
static void sort_by_digit(const uint32_t *keys, uint32_t *sorted, unsigned shift) {
  unsigned starts[513] = {0};
  for (int i = 0; i < TARN_ANS_STATES; i++) starts[(keys[i] >> shift & 511) + 1]++;
  for (int digit = 1; digit < 512; digit++) starts[digit] += starts[digit - 1];
  for (int i = 0; i < TARN_ANS_STATES; i++) sorted[starts[keys[i] >> shift & 511]++] = keys[i];
}

void tarn_build_ans_table(const uint16_t frequencies[TARN_ANS_INDICES],
                          uint32_t entries[TARN_ANS_STATES]) {
  uint32_t *keys = entries, half_sorted[TARN_ANS_STATES], next[TARN_ANS_INDICES];
  for (uint32_t i = 0, count = 0; i < TARN_ANS_INDICES; i++) {
    next[i] = frequencies[i];
    for (uint32_t r = 0; r < frequencies[i]; r++)
      keys[count++] = ((2 * r + 1) << 16) / frequencies[i] * 128 + i;
  }
  sort_by_digit(keys, half_sorted, 7);
  sort_by_digit(half_sorted, keys, 16);
  for (int state = 0; state < TARN_ANS_STATES; state++) {
    uint32_t index = keys[state] % 128, x = next[index]++, count = 11 - tarn_bit_length(x);
    entries[state] = ((x << count) - TARN_ANS_STATES) << 16 | ((index - 64) & 255) << 8 | count;
  }
}

/* A word whose high 57 bits come next. */
static inline uint64_t peek_high(const tarn_bits *in) {
  uint64_t byte = in->position / 8, word = 0;
  if (byte + 8 <= in->size) {
    word = tarn_load64_high_first(in->data + byte);
  } else {
    for (uint64_t i = byte; i < in->size; i++)
      word |= (uint64_t)in->data[i] << (56 - 8 * (i - byte));
  }
  return word << in->position % 8;
}

bool tarn_start_ans(tarn_ans *ans, tarn_fields stream) {
  ans->escapes = tarn_bits_of(tarn_section(&stream));
  ans->states = tarn_bits_of(stream);
  if (stream.left == 0 || stream.left >= 1 << 27 || stream.at[0] == 0) return false;
  ans->states.position = 9 - tarn_bit_length(stream.at[0]);
  for (int k = 0; k < 4; k++, ans->states.position += 10)
    ans->state[k] = (uint32_t)(peek_high(&ans->states) >> 54);
  return true;
}

uint32_t tarn_next_entry(tarn_ans *ans, const uint32_t *entries) {
  uint32_t *state = ans->state, entry = entries[state[0]], count = entry & 255;
  uint32_t bits = (uint32_t)(peek_high(&ans->states) >> 1 >> (63 - count));
  ans->states.position += count;
  state[0] = state[1], state[1] = state[2], state[2] = state[3];
  state[3] = tarn_base_of(entry) + bits;
  return entry;
}

bool tarn_finish_ans(const tarn_ans *ans) {
  return ans->states.position == 8 * ans->states.size &&
         (ans->state[0] | ans->state[1] | ans->state[2] | ans->state[3]) == 0 &&
         tarn_bits_ended(&ans->escapes);
}
