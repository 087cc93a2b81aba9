/* Arithmetic coding (spec/coding/arithmetic.md). After a fault every value reads as 0. */
#ifndef TARN_ARITHMETIC_H
#define TARN_ARITHMETIC_H

#include "../codecs/codec.h"
#include "../support/bits.h"

typedef struct tarn_coder {
  tarn_fields words;
  uint64_t code, range;
  tarn_arena *scratch;
  tarn_fault fault; /* The first. */
} tarn_coder;

typedef struct tarn_symbol {
  uint32_t value, count;
  uint32_t sum; /* A node of the Fenwick tree over the counts. */
} tarn_symbol;

typedef struct tarn_adaptive {
  unsigned width;
  uint32_t size, capacity, total;
  tarn_symbol *symbols; /* From index 1, the escape. */
} tarn_adaptive;

tarn_coder tarn_start_coder(tarn_fields words, tarn_arena *scratch);
void tarn_reject(tarn_coder *coder, tarn_fault fault);
tarn_fault tarn_finish_coder(const tarn_coder *coder);

uint32_t tarn_uniform(tarn_coder *coder, uint32_t n);
uint64_t tarn_plain(tarn_coder *coder, unsigned width);

tarn_adaptive tarn_adaptive_of(unsigned width);
uint32_t tarn_read_adaptive(tarn_coder *coder, tarn_adaptive *model);

static inline uint32_t tarn_read_from(tarn_coder *coder, tarn_adaptive *model, int64_t base) {
  return ((uint32_t)base + tarn_read_adaptive(coder, model)) & ((1u << model->width) - 1);
}

#endif
