/* Each column takes the reference that is nearest in two sample frames, and then the width that
 * costs the fewest bits over all frames, escapes included. */
#include "grid_pack_plan.h"

#include "../support/bits.h"
#include "../support/processor.h"

typedef tarn_pack_plan plan;
typedef tarn_pack_descriptor descriptor;

enum {
  MAX_REFERENCE = TARN_GRID_PACK_MAX_REFERENCE,
  MAX_PERIOD = 16,
  TOO_WIDE = TARN_TOO_WIDE,
  SMALL = TARN_SMALL_DIFFERENCES,
  FIRST_WIDTHS = sizeof((plan *)0)->first_widths
};

TARN_INLINE uint32_t distance(const uint32_t *value, const uint32_t *base, size_t group) {
  uint32_t largest = 0;
  for (size_t g = 0; g < group; g++) {
    uint32_t difference = value[g] - base[g], size = difference >> 31 ? 0 - difference : difference;
    largest = size > largest ? size : largest;
  }
  return largest;
}

/* Three components are taken 48 values at a time, which the compiler turns into vector code. */
TARN_INLINE void widen_ranges(const plan *p, const uint32_t *values, size_t count, int32_t *lows,
                              int32_t *highs) {
  if (p->kernels) p->kernels->widen_ranges(values, count, lows, highs);
  for (size_t done = 0; !p->kernels && done < count; done += TARN_RANGE_LANES) {
#pragma GCC unroll 1
    for (size_t i = 0; i < TARN_RANGE_LANES; i++) {
      int32_t value = (int32_t)values[done + i];
      lows[i] = value < lows[i] ? value : lows[i];
      highs[i] = value > highs[i] ? value : highs[i];
    }
  }
}

TARN_INLINE void find_ranges(plan *p, size_t group) {
  int32_t lows[TARN_RANGE_LANES], highs[TARN_RANGE_LANES];
  size_t row = p->columns * group, done = group == 3 ? row - row % TARN_RANGE_LANES : 0;
  for (size_t i = 0; i < TARN_RANGE_LANES; i++) lows[i] = INT32_MAX, highs[i] = INT32_MIN;
  for (size_t f = 0; done > 0 && f < p->frames; f++)
    widen_ranges(p, p->values + f * p->pitch, done, lows, highs);
  for (size_t c = 0; c < p->components; c++) {
    int32_t least = INT32_MAX, greatest = INT32_MIN;
    for (size_t i = c; i < TARN_RANGE_LANES; i += p->components) {
      least = lows[i] < least ? lows[i] : least;
      greatest = highs[i] > greatest ? highs[i] : greatest;
    }
    for (size_t f = 0; f < p->frames; f++) {
      const int32_t *values = (const int32_t *)p->values + f * p->pitch;
      for (size_t i = done + c; i < row; i += p->components) {
        least = values[i] < least ? values[i] : least;
        greatest = values[i] > greatest ? values[i] : greatest;
      }
    }
    p->low[c] = (uint32_t)least;
    p->size[c] = tarn_bit_length((uint32_t)greatest - (uint32_t)least);
  }
}

TARN_INLINE size_t place_of(uint64_t size) {
  uint64_t coarse = size / 16 + (SMALL - SMALL / 16), place = size < coarse ? size : coarse;
  return (size_t)(place < FIRST_WIDTHS ? place : FIRST_WIDTHS - 1);
}

static void find_reaches(plan *p, size_t group) {
  for (unsigned width = 0; width < TOO_WIDE; width++) {
    bool allowed = width > 0 && (group == 1 ? width <= 32 : width == 1 || width > 4);
    uint64_t span = group == 1 ? (UINT64_C(1) << width) - 1 : tarn_grid_pack_radix(width);
    p->reach[width] = allowed ? (int64_t)(span / 2) : -1;
  }
  p->reach[TOO_WIDE] = INT64_MAX;
  for (size_t width = 1, place = 0; width <= TOO_WIDE; width++) {
    size_t end = p->reach[width] < 0 ? 0 : place_of((uint64_t)p->reach[width]) + 1;
    if (end <= place) continue;
    memset(p->first_widths + place, (int)width, end - place);
    place = end;
  }
}

TARN_INLINE unsigned width_for(const plan *p, uint32_t size) {
  unsigned width = p->first_widths[place_of(size)];
  while (!TARN_LIKELY(p->reach[width] >= size)) width++;
  return width;
}

/* The distances of a column from each of the 16 atoms before it, the farthest back first. */
TARN_INLINE void measure_neighbours(const uint32_t *value, float distances[MAX_REFERENCE + 1]) {
  const uint32_t *base = value - 3 * (MAX_REFERENCE + 1);
  for (size_t i = 0; i <= MAX_REFERENCE; i++)
    distances[i] = (float)(int32_t)(distance(value, base + 3 * i, 3) & INT32_MAX) + 1;
}

/* Positive floats order as their bits do, so the reference can ride in the lowest four. */
TARN_INLINE uint32_t nearest_neighbour(const uint32_t *early, const uint32_t *late) {
  float a[MAX_REFERENCE + 1], b[MAX_REFERENCE + 1];
  measure_neighbours(early, a), measure_neighbours(late, b);
  uint32_t least = UINT32_MAX;
  for (uint32_t i = 0; i <= MAX_REFERENCE; i++) {
    uint32_t cost =
        (tarn_f32_bits(a[i] * b[i]) & ~15u) | (MAX_REFERENCE + 1 - i) | (i ? 0 : UINT32_MAX);
    least = cost < least ? cost : least;
  }
  return least;
}

/* The same for all columns. The costs take the place of the distances, which come later. */
static const uint32_t *nearest_neighbours(const plan *p, size_t early, size_t late) {
  const tarn_triples *t = &p->triples;
  p->kernels->fill_planes(t, p->values + early * p->pitch, t->planes);
  p->kernels->fill_planes(t, p->values + late * p->pitch, t->results);
  p->kernels->find_nearest(t, p->distances);
  return p->distances;
}

/* The product of the distances in two frames stands for the sum of their bits. The last frame
 * predicts all frames but the first, which costs it a little. */
TARN_INLINE void choose_references(plan *p, size_t group) {
  const size_t first = p->frames / 4 + (p->frames == 2 || p->frames == 3), last = p->frames - 1;
  const float penalty = 1 + 2 / (float)p->frames;
  const uint32_t *nearest = p->kernels ? nearest_neighbours(p, first, last) : NULL;
  for (size_t k = 0; k < p->columns; k++) {
    const uint32_t *early = p->values + first * p->pitch + k * group;
    const uint32_t *late = p->values + last * p->pitch + k * group;
    size_t atom = group == 3 ? k : k / p->per_atom;
    bool measured = group == 3 && atom > MAX_REFERENCE;
    uint32_t least = !measured ? UINT32_MAX << 4
                     : nearest ? nearest[k]
                               : nearest_neighbour(early, late);
    size_t most = measured ? 0 : atom < MAX_REFERENCE ? atom : (size_t)MAX_REFERENCE;
    for (uint32_t reference = p->frames == 1; reference <= most; reference++) {
      size_t back = tarn_pack_back(p, reference);
      float product = ((float)distance(early, early - back, group) + 1) *
                      ((float)distance(late, late - back, group) + 1);
      uint32_t cost =
          (tarn_f32_bits(reference == 0 ? product * penalty : product) & ~15u) | reference;
      least = cost < least ? cost : least;
    }
    p->descriptors[k].reference = least & 15;
  }
}

/* Molecules repeat, so a column is often best described like one a few atoms back. */
TARN_INLINE void choose_period(plan *p) {
  size_t most = 0;
  p->period = 1;
  for (size_t period = 1; period <= MAX_PERIOD; period++) {
    size_t back = period * p->per_atom, matches = 0;
    for (size_t k = back; k < p->columns; k++)
      matches += p->descriptors[k].reference == p->descriptors[k - back].reference;
    if (matches <= most + most / 32) continue;
    most = matches;
    p->period = period;
  }
}

TARN_INLINE size_t escape_bits(const plan *p, size_t k, size_t group) {
  return group == 3 ? p->size[0] + p->size[1] + p->size[2] : p->size[k % p->components];
}

TARN_INLINE size_t cost_of(const plan *p, size_t k, descriptor d, size_t group) {
  size_t first = d.reference == 0, escapes = first, back = tarn_pack_back(p, d.reference);
  for (size_t f = first; f < p->frames; f++) {
    const uint32_t *value = p->values + f * p->pitch + k * group;
    escapes += distance(value, value - back, group) > p->reach[d.width];
  }
  return (p->frames - first) * d.width + escapes * escape_bits(p, k, group);
}

/* The sizes of a column's differences. The sum wraps only where the largest is too wide. */
typedef struct spread {
  uint32_t largest, sum;
} spread;

/* For a column of three. A fourth lane, from the next column, lets the compiler use vector code. */
TARN_INLINE spread measure_column(const plan *p, size_t k) {
  unsigned reference = p->descriptors[k].reference;
  size_t back = tarn_pack_back(p, reference);
  uint32_t largest[4] = {0}, sum[4] = {0};
  for (size_t f = reference == 0; f < p->frames; f++) {
    const uint32_t *value = p->values + f * p->pitch + 3 * k, *base = value - back;
#pragma GCC unroll 1
    for (size_t g = 0; g < 4; g++) {
      uint32_t size = distance(value + g, base + g, 1);
      largest[g] = size > largest[g] ? size : largest[g];
      sum[g] += size;
    }
  }
  uint32_t most = largest[0] > largest[1] ? largest[0] : largest[1];
  spread s = {largest[2] > most ? largest[2] : most, sum[0] + sum[1] + sum[2]};
  return s;
}

/* The same for all columns, into the first two planes of the results. */
static void measure_columns(const plan *p) {
  const tarn_triples *t = &p->triples;
  for (size_t k = 0; k < p->columns; k++) t->references[k] = p->descriptors[k].reference;
  memset(t->results, 0, 2 * t->room * sizeof *t->results);
  p->kernels->fill_planes(t, p->values,
                          t->planes); /* So the first frame is no step from the last. */
  for (size_t f = 0; f < p->frames; f++)
    p->kernels->measure_frame(t, p->values + f * p->pitch, p->distances + f * t->room);
}

TARN_INLINE spread spread_of(const plan *p, size_t k) {
  if (!p->kernels) return measure_column(p, k);
  spread s = {p->triples.results[k], p->triples.results[p->triples.room + k]};
  return s;
}

/* The width that holds every difference of a column of three, or 0 if a few are far larger than
 * the rest. */
TARN_INLINE unsigned even_width(const plan *p, size_t k) {
  spread s = spread_of(p, k);
  bool even = (uint64_t)s.largest * p->frames <= 3 * (uint64_t)s.sum;
  unsigned width = width_for(p, s.largest);
  return even && width + 2 < escape_bits(p, k, 3) && width < TOO_WIDE ? width : 0;
}

/* Tries every width, since an escape can cost less than a width that holds an outlier. */
TARN_INLINE void search_width(plan *p, size_t k, size_t group) {
  descriptor *own = &p->descriptors[k], earlier = tarn_pack_repeated(p, k);
  size_t first = own->reference == 0, back = tarn_pack_back(p, own->reference);
  uint32_t needs[TOO_WIDE + 1] = {0};
  unsigned widest = earlier.width;
  for (size_t f = first; f < p->frames; f++) {
    const uint32_t *value = p->values + f * p->pitch + k * group;
    unsigned width = width_for(p, p->kernels ? p->distances[f * p->triples.room + k]
                                             : distance(value, value - back, group));
    needs[width]++;
    widest = width > widest ? width : widest;
  }
  size_t escape = escape_bits(p, k, group), escapes = first, least = p->frames * escape;
  size_t repeating = earlier.width == 0 ? least : SIZE_MAX;
  own->width = 0;
  for (unsigned width = widest; width > 0 && escapes < p->frames; escapes += needs[width--]) {
    if (width == TOO_WIDE || p->reach[width] < 0) continue;
    size_t cost = (p->frames - first) * width + escapes * escape;
    if (width == earlier.width && own->reference == earlier.reference) repeating = cost;
    own->width = cost < least ? (uint8_t)width : own->width;
    least = cost < least ? cost : least;
  }
  /* Only in a short run can the descriptor's bits outweigh a worse reference. */
  if (own->reference != earlier.reference && p->frames <= 8)
    repeating = cost_of(p, k, earlier, group);
  if (repeating <= least + TARN_DESCRIPTOR_BITS) *own = earlier;
}

TARN_INLINE void choose_width(plan *p, size_t k, size_t group) {
  unsigned width = group == 3 && p->frames > 8 && k + 1 < p->columns ? even_width(p, k) : 0;
  if (width > 0) {
    p->descriptors[k].width = (uint8_t)width;
  } else {
    search_width(p, k, group);
  }
}

/* Inlined once for each size of group, so that the loops over a group unroll. */
TARN_INLINE void choose(plan *p, size_t group) {
  find_ranges(p, group);
  find_reaches(p, group);
  choose_references(p, group);
  choose_period(p);
  if (p->kernels) measure_columns(p);
  for (size_t k = 0; k < p->columns; k++) choose_width(p, k, group);
}

TARN_FOR_AVX2 static void choose_for_triples_avx2(plan *p) {
  choose(p, 3);
}

void tarn_plan_grid_pack(plan *p) {
  if (p->components != 3) {
    choose(p, 1);
  } else if (TARN_HAS_AVX2()) {
    choose_for_triples_avx2(p);
  } else {
    choose(p, 3);
  }
}
