/* spec/codecs/grid-pack.md. Values are unsigned here, so that sums wrap round. */
#include "../support/bits.h"
#include "../support/processor.h"
#include "grid_pack_kernels/kernels.h"

enum { MAX_WIDTH = TARN_GRID_PACK_MAX_WIDTH };

typedef tarn_pack_descriptor descriptor;

typedef struct unpredicted {
  uint32_t low;
  unsigned size;
} unpredicted;

typedef struct radix {
  uint64_t value, reciprocal;
} radix;

/* What the descriptor of a group of three means for each of its fields. */
typedef struct triple {
  uint64_t escape, reciprocal;
  ptrdiff_t base; /* Where the reference is, from the column. */
  uint32_t radix, width;
} triple;

typedef struct layout {
  size_t group, period, columns, components;
  unpredicted *escapes;
  descriptor *descriptors;
  radix radices[MAX_WIDTH + 1];
  const tarn_pack_rows *expected; /* Or NULL. */
} layout;

static radix radix_of(unsigned width) {
  uint64_t r = tarn_grid_pack_radix(width);
  radix result = {r, UINT64_MAX / r + 1};
  return result;
}

static inline uint64_t divide_above_1(uint64_t field, radix r) {
#ifdef __SIZEOF_INT128__
  return (uint64_t)((__uint128_t)field * r.reciprocal >> 64);
#else
  return field / r.value;
#endif
}

static inline uint64_t divide(uint64_t field, radix r) {
  return r.value == 1 ? field : divide_above_1(field, r);
}

static tarn_fault read_descriptors(const layout *l, tarn_bits in) {
  size_t per_atom = l->components / l->group, distance = l->period * per_atom;
  for (size_t k = 0; k < l->columns; k++) {
    if (tarn_read_bits(&in, 1)) {
      if (k >= distance) l->descriptors[k] = l->descriptors[k - distance];
      continue;
    }
    unsigned reference = l->descriptors[k].reference = (uint8_t)tarn_read_bits(&in, 4);
    unsigned width = l->descriptors[k].width = (uint8_t)tarn_read_bits(&in, 6);
    if (reference * per_atom > k) return "grid-pack.reference";
    if (l->group == 1 ? width > 32 : width > MAX_WIDTH || (width >= 2 && width <= 4))
      return "grid-pack.width";
  }
  return tarn_bits_ended(&in) ? NULL : "grid-pack.length";
}

TARN_INLINE void read_column(const layout *l, size_t k, tarn_bits *in, uint32_t *value,
                             bool first) {
  descriptor d = l->descriptors[k];
  unsigned width = first && d.reference == 0 ? 0 : d.width;
  uint64_t field = tarn_read_bits(in, width), escape = (UINT64_C(1) << width) - 1;
  if (field == escape) {
    for (size_t g = 0; g < l->group; g++) {
      unpredicted u = l->escapes[l->group == 1 ? k % l->components : g];
      value[g] = u.low + (uint32_t)tarn_read_bits(in, u.size);
    }
    return;
  }
  const uint32_t *base =
      value - (d.reference == 0 ? l->columns * l->group : d.reference * l->components);
  if (l->group == 1) {
    value[0] = base[0] + (uint32_t)(field - escape / 2);
  } else {
    radix r = l->radices[width];
    uint64_t upper = divide(field, r), top = divide(upper, r), half = r.value / 2;
    value[0] = base[0] + (uint32_t)(field - upper * r.value - half);
    value[1] = base[1] + (uint32_t)(upper - top * r.value - half);
    value[2] = base[2] + (uint32_t)(top - half);
  }
}

/* A column with a radix of 1 gets an escape of no bits, which sends it to read_column. */
static void describe_triples(const layout *l, triple *triples) {
  for (size_t k = 0; k < l->columns; k++) {
    descriptor d = l->descriptors[k];
    radix r = l->radices[d.width];
    triple t = {r.value > 1 ? (UINT64_C(1) << d.width) - 1 : 0, r.reciprocal,
                -3 * (ptrdiff_t)(d.reference == 0 ? l->columns : d.reference), (uint32_t)r.value,
                d.width};
    triples[k] = t;
  }
}

/* A later frame of groups of three, so far from the stream's end that no load needs a test. */
TARN_INLINE void read_triples(const layout *l, const triple *triples, tarn_bits *in,
                              uint32_t *value) {
  const uint8_t *data = in->data;
  uint64_t position = in->position;
  for (const triple *t = triples, *end = t + l->columns; t < end; t++, value += 3) {
    uint64_t field = tarn_load64(data + position / 8) >> position % 8 & t->escape;
    if (!TARN_LIKELY(field != t->escape)) {
      in->position = position;
      read_column(l, (size_t)(t - triples), in, value, false);
      position = in->position;
      continue;
    }
    position += t->width;
    radix r = {t->radix, t->reciprocal};
    uint64_t upper = divide_above_1(field, r), top = divide_above_1(upper, r);
    const uint32_t *base = value + t->base, size = t->radix, half = size / 2;
    value[0] = base[0] + (uint32_t)field - (uint32_t)upper * size - half;
    value[1] = base[1] + (uint32_t)upper - (uint32_t)top * size - half;
    value[2] = base[2] + (uint32_t)top - half;
  }
  in->position = position;
}

TARN_FOR_AVX2 static void read_triples_avx2(const layout *l, const triple *triples, tarn_bits *in,
                                            uint32_t *value) {
  read_triples(l, triples, in, value);
}

static bool is_expected(const layout *l, size_t frame, const uint32_t *values) {
  const tarn_pack_rows *rows = l->expected;
  return !rows || memcmp(values, rows->values + frame * rows->pitch,
                         l->columns * l->group * sizeof *values) == 0;
}

static tarn_fault read_frames(const layout *l, const tarn_tile *tile, tarn_bits in) {
  triple *triples =
      l->group == 3 && tile->frames > 2 ? TARN_TAKE(tile->scratch, triple, l->columns) : NULL;
  if (!triples && l->group == 3 && tile->frames > 2) return tarn_out_of_memory;
  if (triples) describe_triples(l, triples);
  uint64_t most_bits = 64; /* That a frame can take, and a load beyond it. */
  for (size_t k = 0; triples && k < l->columns; k++)
    most_bits +=
        l->descriptors[k].width + l->escapes[0].size + l->escapes[1].size + l->escapes[2].size;

  uint32_t *value = (uint32_t *)tile->values;
  for (size_t f = 0; f < tile->frames && !tarn_bits_failed(&in);
       f++, value += l->columns * l->group) {
    if (!triples || f == 0 || tarn_bits_left(&in) < most_bits) {
      for (size_t k = 0; k < l->columns; k++) read_column(l, k, &in, value + k * l->group, f == 0);
    } else if (TARN_HAS_AVX2()) {
      read_triples_avx2(l, triples, &in, value);
    } else {
      read_triples(l, triples, &in, value);
    }
    if (!is_expected(l, f, value)) return "values";
  }
  return tarn_bits_ended(&in) ? NULL : "grid-pack.length";
}

static tarn_fault read_in_lanes(const tarn_triple_kernels *kernels, const layout *l,
                                const tarn_tile *tile, tarn_bits in) {
  tarn_triples t;
  if (!tarn_make_triples(&t, l->descriptors, l->columns, tile->scratch)) return tarn_out_of_memory;
  for (size_t c = 0; c < 3; c++) t.low[c] = l->escapes[c].low, t.size[c] = l->escapes[c].size;
  if (!tarn_describe_triples(&t)) return read_frames(l, tile, in);
  uint32_t *values = (uint32_t *)tile->values;
  for (size_t k = 0; k < l->columns; k++) read_column(l, k, &in, values + 3 * k, true);
  kernels->fill_planes(&t, values, t.planes);
  for (size_t f = 0; f < tile->frames && !tarn_bits_failed(&in); f++) {
    if (f > 0) kernels->read_frame(&t, &in, values);
    if (!is_expected(l, f, values)) return "values";
    if (!l->expected)
      values += 3 * l->columns; /* A check reuses one frame, which stays in the cache. */
  }
  return tarn_bits_ended(&in) ? NULL : "grid-pack.length";
}

tarn_fault tarn_decode_grid_pack_with(const tarn_triple_kernels *kernels, const tarn_tile *tile,
                                      tarn_fields payload, const tarn_pack_rows *expected) {
  layout l;
  l.expected = expected;
  l.components = tile->components;
  l.group = tarn_u8(&payload);
  if (l.group != 1 && !(l.group == 3 && l.components == 3)) return "grid-pack.header";
  l.period = (size_t)tarn_varint_in(&payload, 1, 255);
  l.columns = tile->atoms * l.components / l.group;
  l.escapes = TARN_TAKE(tile->scratch, unpredicted, l.components);
  l.descriptors = TARN_TAKE(tile->scratch, descriptor, l.columns);
  if (!l.escapes || !l.descriptors) return tarn_out_of_memory;
  for (size_t c = 0; c < l.components; c++) {
    l.escapes[c].low = (uint32_t)tarn_svarint_in(&payload, INT32_MIN, INT32_MAX);
    l.escapes[c].size = (unsigned)tarn_varint_in(&payload, 0, 32);
  }
  if (payload.failed) return "grid-pack.header";
  for (unsigned width = 0; width <= MAX_WIDTH; width++) l.radices[width] = radix_of(width);

  tarn_fault fault = read_descriptors(&l, tarn_bits_of(tarn_section(&payload)));
  if (fault) return fault;
  if (kernels && l.group == 3 && tile->frames > 2 && l.columns >= 8)
    return read_in_lanes(kernels, &l, tile, tarn_bits_of(payload));
  return read_frames(&l, tile, tarn_bits_of(payload));
}

tarn_fault tarn_decode_grid_pack(const tarn_tile *tile, tarn_fields payload) {
  return tarn_decode_grid_pack_with(tarn_fastest_triple_kernels(), tile, payload, NULL);
}
