#include "permutation.h"

enum { IDENTITY, NAIVE, DELTA, INTERFRAME, OPTIMAL };

static void fill_rising(uint32_t *items, uint32_t size) {
  for (uint32_t i = 0; i < size; i++) items[i] = i;
}

tarn_permutation tarn_start_permutations(tarn_coder *coder, unsigned code, size_t size) {
  tarn_permutation p = {
      code, (uint32_t)size, tarn_adaptive_of(tarn_bit_length(size > 0 ? size - 1 : 0)),
      TARN_TAKE(coder->scratch, uint32_t, size), TARN_TAKE(coder->scratch, uint32_t, size)};
  if (code > OPTIMAL) tarn_reject(coder, "permutation.coder");
  if (!p.order || !p.pool) {
    tarn_reject(coder, tarn_out_of_memory);
  } else {
    fill_rising(p.order, p.size);
  }
  return p;
}

static uint32_t read_index(tarn_coder *coder, tarn_permutation *p, uint32_t i) {
  if (p->code == NAIVE) return (uint32_t)tarn_plain(coder, 32);
  if (p->code == DELTA) return tarn_read_from(coder, &p->differences, i == 0 ? 0 : p->order[i - 1]);
  if (p->code == INTERFRAME) return tarn_read_from(coder, &p->differences, p->order[i]);
  uint32_t place = tarn_uniform(coder, p->size - i), index = p->pool[place];
  p->pool[place] = p->pool[p->size - i - 1];
  return index;
}

void tarn_read_permutation(tarn_coder *coder, tarn_permutation *p) {
  if (p->code == IDENTITY || coder->fault) return;
  fill_rising(p->pool, p->size);
  for (uint32_t i = 0; i < p->size; i++) p->order[i] = read_index(coder, p, i);

  uint32_t *seen = p->pool;
  memset(seen, 0, p->size * sizeof *seen);
  for (uint32_t i = 0; i < p->size; i++) {
    if (p->order[i] >= p->size || seen[p->order[i]]++) tarn_reject(coder, "permutation.indices");
  }
}
