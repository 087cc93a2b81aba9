/* Table-driven ANS (spec/coding/ans.md). */
#ifndef TARN_ANS_H
#define TARN_ANS_H

#include "../support/bits.h"

enum { TARN_ANS_STATES = 1024, TARN_ANS_INDICES = 128 };

/* The symbol in the entries of the escape: -64. */
#define TARN_ANS_ESCAPE 0xFFFFFFC0u

typedef struct tarn_ans {
  tarn_bits escapes;
  tarn_bits states;  /* Read from the highest bit. */
  uint32_t state[4]; /* The next one comes first. */
} tarn_ans;

/* An entry is, from the lowest byte: the count of bits, the signed symbol, and the base in two
 * bytes. */
void tarn_build_ans_table(const uint16_t frequencies[TARN_ANS_INDICES],
                          uint32_t entries[TARN_ANS_STATES]);

static inline uint32_t tarn_base_of(uint32_t entry) {
  return entry >> 16;
}

static inline uint64_t tarn_load64_high_first(const uint8_t *at) {
  return (uint64_t)at[0] << 56 | (uint64_t)at[1] << 48 | (uint64_t)at[2] << 40 |
         (uint64_t)at[3] << 32 | (uint64_t)at[4] << 24 | (uint64_t)at[5] << 16 |
         (uint64_t)at[6] << 8 | at[7];
}

bool tarn_start_ans(tarn_ans *ans, tarn_fields stream);
/* Moves on by one symbol, and returns its entry. Bits beyond the end are zeros. */
uint32_t tarn_next_entry(tarn_ans *ans, const uint32_t *entries);
bool tarn_finish_ans(const tarn_ans *ans);

/* The symbol that the next escape stands for. It wraps round. */
static inline uint32_t tarn_read_escape(tarn_ans *ans) {
  uint64_t word = tarn_peek_bits(&ans->escapes);
  unsigned width = (unsigned)(word & 31) + 1;
  ans->escapes.position += 5 + width;
  return (uint32_t)tarn_unzigzag(word >> 5 & ((UINT64_C(1) << width) - 1));
}

#endif
