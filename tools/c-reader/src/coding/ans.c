#include "ans.h"

/* A stable sort by the 9 bits from `shift` up. */
static void sort_by_digit(const uint32_t *keys, uint32_t *sorted, unsigned shift) {
  unsigned starts[513] = {0};
  for (int i = 0; i < TARN_ANS_STATES; i++) starts[(keys[i] >> shift & 511) + 1]++;
  for (int digit = 1; digit < 512; digit++) starts[digit] += starts[digit - 1];
  for (int i = 0; i < TARN_ANS_STATES; i++) sorted[starts[keys[i] >> shift & 511]++] = keys[i];
}

void tarn_build_ans_table(const uint16_t frequencies[TARN_ANS_INDICES], tarn_ans_table *table) {
  uint32_t *keys = table->entries, half_sorted[TARN_ANS_STATES], next[TARN_ANS_INDICES];
  for (uint32_t i = 0, count = 0; i < TARN_ANS_INDICES; i++) {
    next[i] = frequencies[i];
    for (uint32_t r = 0; r < frequencies[i]; r++)
      keys[count++] = ((2 * r + 1) << 16) / frequencies[i] * 128 + i;
  }
  sort_by_digit(keys, half_sorted, 7);
  sort_by_digit(half_sorted, keys, 16);
  for (int state = 0; state < TARN_ANS_STATES; state++) {
    uint32_t index = keys[state] % 128, x = next[index]++, count = 11 - tarn_bit_length(x);
    table->entries[state] = index << 24 | ((x << count) - TARN_ANS_STATES) << 8 | count;
  }
}

/* A word whose high 57 bits come next. */
static inline uint64_t peek_high(const tarn_bits *in) {
  uint64_t byte = in->position / 8, word = 0;
  if (byte + 8 <= in->size) {
    const uint8_t *at = in->data + byte;
    word = (uint64_t)at[0] << 56 | (uint64_t)at[1] << 48 | (uint64_t)at[2] << 40 |
           (uint64_t)at[3] << 32 | (uint64_t)at[4] << 24 | (uint64_t)at[5] << 16 |
           (uint64_t)at[6] << 8 | at[7];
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

static uint32_t read_escape(tarn_bits *escapes) {
  unsigned width = (unsigned)tarn_read_bits(escapes, 5) + 1;
  return (uint32_t)tarn_unzigzag(tarn_read_bits(escapes, width));
}

/* Takes the entry's bits from the top of `word`, and returns the next state. */
static inline uint32_t advance(uint32_t entry, uint64_t *word) {
  uint32_t state = (entry >> 8 & 0xFFFF) + (uint32_t)(*word >> 1 >> (~entry & 63));
  *word <<= entry & 63;
  return state;
}

static inline uint32_t symbol_of(uint32_t entry, tarn_bits *escapes) {
  return TARN_LIKELY(entry >> 24) ? (entry >> 24) - 64 : read_escape(escapes);
}

bool tarn_read_symbols(tarn_ans *ans, const tarn_ans_table *tables, const uint16_t *choices,
                       uint32_t *symbols, size_t count) {
  tarn_bits in = ans->states;
  uint32_t a = ans->state[0], b = ans->state[1], c = ans->state[2], d = ans->state[3];
  for (; count >= 4; count -= 4, choices += 4, symbols += 4) {
    uint64_t word = peek_high(&in);
    a = tables[choices[0]].entries[a];
    b = tables[choices[1]].entries[b];
    c = tables[choices[2]].entries[c];
    d = tables[choices[3]].entries[d];
    in.position += (a + b + c + d) & 63;
    symbols[0] = symbol_of(a, &ans->escapes);
    symbols[1] = symbol_of(b, &ans->escapes);
    symbols[2] = symbol_of(c, &ans->escapes);
    symbols[3] = symbol_of(d, &ans->escapes);
    a = advance(a, &word);
    b = advance(b, &word);
    c = advance(c, &word);
    d = advance(d, &word);
  }
  for (size_t i = 0; i < count; i++) {
    uint64_t word = peek_high(&in);
    uint32_t entry = tables[choices[i]].entries[a];
    in.position += entry & 63;
    symbols[i] = symbol_of(entry, &ans->escapes);
    a = b, b = c, c = d, d = advance(entry, &word);
  }
  ans->states = in;
  ans->state[0] = a, ans->state[1] = b, ans->state[2] = c, ans->state[3] = d;
  return !tarn_bits_failed(&in);
}

bool tarn_finish_ans(const tarn_ans *ans) {
  return ans->states.position == 8 * ans->states.size &&
         (ans->state[0] | ans->state[1] | ans->state[2] | ans->state[3]) == 0 &&
         tarn_bits_ended(&ans->escapes);
}
