/* spec/codecs/grid-pack.md. Values are unsigned here, so that sums wrap round. */
#include "../support/bits.h"
#include "codec.h"
#include "grid_pack.h"

enum { MAX_WIDTH = TARN_GRID_PACK_MAX_WIDTH };

typedef struct descriptor {
  uint8_t reference, width;
} descriptor;

typedef struct unpredicted {
  uint32_t low;
  unsigned size;
} unpredicted;

typedef struct radix {
  uint64_t value, reciprocal;
} radix;

typedef struct layout {
  size_t group, period, columns, components;
  unpredicted *escapes;
  descriptor *descriptors;
  radix radices[MAX_WIDTH + 1];
} layout;

static radix radix_of(unsigned width) {
  uint64_t r = tarn_grid_pack_radix(width);
  radix result = {r, UINT64_MAX / r + 1};
  return result;
}

static inline uint64_t divide(uint64_t field, radix r) {
#ifdef __SIZEOF_INT128__
  return r.value == 1 ? field : (uint64_t)((__uint128_t)field * r.reciprocal >> 64);
#else
  return field / r.value;
#endif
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

static void read_frame(const layout *l, tarn_bits *stream, uint32_t *value, bool first) {
  tarn_bits in = *stream;
  size_t row = l->columns * l->group;
  for (size_t k = 0; k < l->columns; k++, value += l->group) {
    descriptor d = l->descriptors[k];
    unsigned width = first && d.reference == 0 ? 0 : d.width;
    uint64_t field = tarn_read_bits(&in, width), escape = (UINT64_C(1) << width) - 1;
    if (field == escape) {
      for (size_t g = 0; g < l->group; g++) {
        unpredicted u = l->escapes[l->group == 1 ? k % l->components : g];
        value[g] = u.low + (uint32_t)tarn_read_bits(&in, u.size);
      }
      continue;
    }
    const uint32_t *base = value - (d.reference == 0 ? row : d.reference * l->components);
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
  *stream = in;
}

tarn_fault tarn_decode_grid_pack(const tarn_tile *tile, tarn_fields payload) {
  layout l;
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
  tarn_bits in = tarn_bits_of(payload);
  for (size_t f = 0; f < tile->frames && !tarn_bits_failed(&in); f++) {
    read_frame(&l, &in, (uint32_t *)tile->values + f * l.columns * l.group, f == 0);
  }
  return tarn_bits_ended(&in) ? NULL : "grid-pack.length";
}
