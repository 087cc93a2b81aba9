#include "arithmetic.h"

void tarn_reject(tarn_coder *coder, tarn_fault fault) {
  if (!coder->fault) coder->fault = fault;
}

static uint32_t next_word(tarn_coder *coder) {
  uint32_t word = (uint32_t)tarn_unsigned(&coder->words, 4);
  if (coder->words.failed) tarn_reject(coder, "arithmetic.length");
  return word;
}

tarn_coder tarn_start_coder(tarn_fields words, tarn_arena *scratch) {
  tarn_coder coder = {words, 0, INT64_MAX, scratch, NULL};
  coder.code = (uint64_t)next_word(&coder) << 32;
  coder.code += next_word(&coder);
  if (coder.code > INT64_MAX) tarn_reject(&coder, "arithmetic.range");
  return coder;
}

tarn_fault tarn_finish_coder(const tarn_coder *coder) {
  return coder->fault ? coder->fault : coder->words.left > 0 ? "arithmetic.length" : NULL;
}

/* Leaves the share in `range`, for consume. */
static uint32_t peek(tarn_coder *coder, uint32_t total) {
  coder->range /= total;
  uint64_t target = coder->code / coder->range;
  if (target < total) return (uint32_t)target;
  tarn_reject(coder, "arithmetic.range");
  return 0;
}

static void consume(tarn_coder *coder, uint32_t first, uint32_t count) {
  coder->code -= coder->range * first;
  coder->range *= count;
  if (coder->range < UINT64_C(1) << 31) {
    coder->code = coder->code << 32 | next_word(coder);
    coder->range <<= 32;
  }
}

uint32_t tarn_uniform(tarn_coder *coder, uint32_t n) {
  if (coder->fault) return 0;
  uint32_t value = peek(coder, n);
  consume(coder, value, 1);
  return value;
}

uint64_t tarn_plain(tarn_coder *coder, unsigned width) {
  uint64_t value = 0;
  while (width > 0) {
    unsigned taken = width < 16 ? width : 16;
    value = value << taken | tarn_uniform(coder, 1u << taken);
    width -= taken;
  }
  return value;
}

tarn_adaptive tarn_adaptive_of(unsigned width) {
  tarn_adaptive model = {width, 0, 0, 0, NULL};
  return model;
}

static void count(tarn_adaptive *model, uint32_t index) {
  model->symbols[index].count++;
  model->total++;
  for (; index <= model->capacity; index += index & (0 - index)) model->symbols[index].sum++;
}

/* The capacity is a power of two, so after doubling only the last node covers old symbols. */
static void append(tarn_coder *coder, tarn_adaptive *model, uint32_t value) {
  if (model->size == model->capacity) {
    uint32_t capacity = model->capacity > 0 ? 2 * model->capacity : 8;
    tarn_symbol *symbols = TARN_TAKE(coder->scratch, tarn_symbol, capacity + 1);
    if (!symbols) {
      tarn_reject(coder, tarn_out_of_memory);
      return;
    }
    if (model->symbols) memcpy(symbols, model->symbols, (model->size + 1) * sizeof *symbols);
    symbols[capacity].sum = model->total;
    model->symbols = symbols;
    model->capacity = capacity;
  }
  model->symbols[++model->size].value = value;
  count(model, model->size);
}

uint32_t tarn_read_adaptive(tarn_coder *coder, tarn_adaptive *model) {
  if (model->size == 0 && !coder->fault) append(coder, model, 0);
  if (coder->fault) return 0;

  uint32_t target = peek(coder, model->total), first = 0, before = 0;
  for (uint32_t stride = model->capacity / 2; stride > 0; stride /= 2) {
    uint32_t sum = model->symbols[before + stride].sum;
    uint32_t passed = 0u - (first + sum <= target);
    first += sum & passed;
    before += stride & passed;
  }
  consume(coder, first, model->symbols[before + 1].count);
  count(model, before + 1);
  if (before > 0) return model->symbols[before + 1].value;

  uint32_t value = (uint32_t)tarn_plain(coder, model->width);
  append(coder, model, value);
  return value;
}
