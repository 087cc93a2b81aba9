/* Table-driven ANS (spec/coding/ans.md). */
#ifndef TARN_ANS_H
#define TARN_ANS_H

#include "../support/bits.h"

enum { TARN_ANS_STATES = 1024, TARN_ANS_INDICES = 128 };

/* From the lowest byte: the count of bits, the base in two bytes, and the index. */
typedef struct tarn_ans_table {
  uint32_t entries[TARN_ANS_STATES];
} tarn_ans_table;

typedef struct tarn_ans {
  tarn_bits escapes;
  tarn_bits states;  /* Read from the highest bit. */
  uint32_t state[4]; /* The next one comes first. */
} tarn_ans;

void tarn_build_ans_table(const uint16_t frequencies[TARN_ANS_INDICES], tarn_ans_table *table);

bool tarn_start_ans(tarn_ans *ans, tarn_fields stream);
/* Reads symbol i with tables[choices[i]]. Symbols are signed numbers that wrap round. Returns false
 * if the stream ran out. */
bool tarn_read_symbols(tarn_ans *ans, const tarn_ans_table *tables, const uint16_t *choices,
                       uint32_t *symbols, size_t count);
bool tarn_finish_ans(const tarn_ans *ans);

#endif
