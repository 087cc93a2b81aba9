/* Every set of kernels reads the residuals that spec/coding/ans.md gives one symbol at a time. The
 * seeded tables reach what a molecule's seldom do: eight symbols that overrun a word, many escapes,
 * the widest low bits, and streams that end early. The argument is the number of trials. */
#include "support.h"

#include <stdlib.h>

#include "../src/codecs/molecular/kernels.h"

enum { TABLES = 3, MOST_SYMBOLS = 700, ROOM = MOST_SYMBOLS + TARN_SPARE_WORDS };

static void make_table(uint32_t *entries) {
  uint16_t frequencies[TARN_ANS_INDICES] = {0};
  uint32_t first = below(2), used = below(2) ? TARN_ANS_INDICES - first : 1 + below(20);
  for (size_t i = 0; i < TARN_ANS_STATES; i++) frequencies[first + below(used)]++;
  tarn_build_ans_table(frequencies, entries);
}

/* In memory of its exact size, so that a sanitizer sees a load beyond it. */
static tarn_bits make_noise(size_t size) {
  uint8_t *bytes = (uint8_t *)malloc(size);
  CHECK(bytes);
  for (size_t i = 0; i < size; i++) bytes[i] = (uint8_t)below(256);
  tarn_bits bits = {bytes, size, 1 + below(8)};
  return bits;
}

static uint32_t read_one(tarn_symbol_input *input, const tarn_symbol_job *job, size_t i) {
  uint32_t entry = tarn_next_entry(&input->ans, job->entries + (job->tables ? job->tables[i] : 0));
  uint32_t symbol = ((entry >> 8 & 255) ^ 128) - 128;
  if (symbol == TARN_ANS_ESCAPE) {
    unsigned width = (unsigned)tarn_read_bits(&input->ans.escapes, 5) + 1;
    symbol = (uint32_t)tarn_unzigzag(tarn_read_bits(&input->ans.escapes, width));
  }
  unsigned shift = job->tables ? job->starts[i + 1] - job->starts[i] : job->shift;
  return (symbol << shift) + (uint32_t)tarn_read_bits(&input->low_bits, shift);
}

static void try_once(void) {
  static uint32_t entries[TABLES * TARN_ANS_STATES], tables[ROOM], starts[ROOM];
  for (size_t t = 0; t < TABLES; t++) make_table(entries + t * TARN_ANS_STATES);
  size_t count = 1 + below(MOST_SYMBOLS);
  for (size_t i = 0; i < count; i++) {
    tables[i] = below(TABLES) * TARN_ANS_STATES;
    starts[i + 1] = starts[i] + (below(2) ? below(28) : 0);
  }
  tarn_symbol_job job = {entries, below(2) ? tables : NULL, starts, below(2) ? below(28) : 0};
  tarn_symbol_input start;
  start.ans.escapes = make_noise(1 + below(count));
  start.ans.states = make_noise(1 + below(2 * count));
  for (size_t k = 0; k < 4; k++) start.ans.state[k] = below(TARN_ANS_STATES);
  start.low_bits = make_noise(1 + below(8 * count));
  start.readable = (size_t)start.low_bits.size;

  uint32_t expected[ROOM], found[ROOM] = {0};
  tarn_symbol_input plain = start;
  for (size_t i = 0; i < count; i++) expected[i] = read_one(&plain, &job, i);
  const tarn_kernels *sets[TARN_MOST_KERNEL_SETS];
  for (size_t i = tarn_list_kernels(sets); i-- > 0;) {
    tarn_symbol_input input = start;
    sets[i]->read_symbols(&input, &job, 0, count, found);
    CHECK(memcmp(found, expected, count * sizeof *found) == 0);
    CHECK(memcmp(input.ans.state, plain.ans.state, sizeof plain.ans.state) == 0);
    CHECK(input.ans.states.position == plain.ans.states.position);
    CHECK(input.ans.escapes.position == plain.ans.escapes.position);
    CHECK(input.low_bits.position == plain.low_bits.position);
  }
  const tarn_bits *streams[] = {&start.ans.escapes, &start.ans.states, &start.low_bits};
  for (size_t i = 0; i < 3; i++) free((void *)(uintptr_t)streams[i]->data);
}

int main(int argc, char **argv) {
  CHECK(argc == 2);
  for (size_t number = 1, trials = (size_t)atol(argv[1]); number <= trials; number++) {
    start_trial(number);
    try_once();
  }
  return 0;
}
