#include "kernels.h"

#include "../molecular/kernels.h"

size_t tarn_list_triple_kernels(const tarn_triple_kernels *sets[TARN_MOST_TRIPLE_KERNELS]) {
  size_t count = 0;
  sets[count++] = NULL;
#ifdef TARN_AVX
  const tarn_kernels *others[TARN_MOST_KERNEL_SETS];
  for (size_t i = 0, end = tarn_list_kernels(others); i < end; i++) {
    if (others[i] == &tarn_avx2_kernels) sets[count++] = &tarn_avx2_triple_kernels;
    if (others[i] == &tarn_avx512_kernels) sets[count++] = &tarn_avx512_triple_kernels;
  }
#endif
  return count;
}

const tarn_triple_kernels *tarn_fastest_triple_kernels(void) {
  const tarn_triple_kernels *sets[TARN_MOST_TRIPLE_KERNELS];
  return sets[tarn_list_triple_kernels(sets) - 1];
}

bool tarn_make_triples(tarn_triples *t, const tarn_pack_descriptor *descriptors, size_t count,
                       tarn_arena *arena) {
  t->count = count;
  t->descriptors = descriptors;
  t->room = (count / TARN_MOST_LANES + 2) * TARN_MOST_LANES;
  uint32_t **arrays[] = {&t->references, &t->unpredicted, &t->widths,          &t->starts,
                         &t->radices,    &t->squares,     &t->inverse_radices, &t->inverse_squares};
  const size_t array_count = sizeof arrays / sizeof *arrays;
  uint32_t *words = tarn_take_aligned(arena, (array_count + 6) * t->room + TARN_MOST_LANES);
  if (!words) return false;
  for (size_t i = 0; i < array_count; i++, words += t->room) *arrays[i] = words;
  t->planes = words + TARN_MOST_LANES;
  t->results = t->planes + 3 * t->room;
  return true;
}

typedef struct digits {
  uint32_t width, radix, square;
  float inverse_radix, inverse_square;
} digits;

static digits digits_of(uint32_t width, uint32_t radix, uint32_t square) {
  uint32_t trailing = width > TARN_LEADING_BITS ? width - TARN_LEADING_BITS : 0;
  digits d = {width, radix, square, 1 / (float)radix, (float)(1u << trailing) / (float)square};
  return d;
}

bool tarn_describe_triples(tarn_triples *t) {
  digits of_width[TARN_GRID_PACK_MAX_WIDTH + 1];
  for (unsigned width = 0; width <= TARN_GRID_PACK_MAX_WIDTH; width++) {
    uint32_t radix = tarn_grid_pack_radix(width);
    of_width[width] =
        width > TARN_WIDEST_IN_LANE ? digits_of(0, 1, 1) : digits_of(width, radix, radix * radix);
  }
  const unsigned *size = t->size;
  if (size[0] <= 15 && size[1] <= 15 && size[2] <= 16)
    of_width[0] = digits_of(size[0] + size[1] + size[2], 1u << size[0], 1u << (size[0] + size[1]));

  const tarn_triples to = *t;
  size_t unfit = 0;
  for (uint32_t k = 0, start = 0; k < to.count; k++) {
    tarn_pack_descriptor own = to.descriptors[k];
    digits d = of_width[own.width];
    to.references[k] = own.reference;
    to.unpredicted[k] = own.width == 0 && d.width > 0;
    to.widths[k] = d.width;
    to.starts[k + 1] = start += d.width;
    to.radices[k] = d.radix;
    to.squares[k] = d.square;
    to.inverse_radices[k] = tarn_f32_bits(d.inverse_radix);
    to.inverse_squares[k] = tarn_f32_bits(d.inverse_square);
    unfit += d.width == 0;
  }
  return unfit <= to.count / 6;
}
