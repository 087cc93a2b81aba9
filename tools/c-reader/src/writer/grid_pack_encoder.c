/* spec/codecs/grid-pack.md. Each column takes the reference that is nearest in a few sample frames,
 * and then the width that costs the fewest bits over all frames, escapes included. Values are
 * unsigned here, so that differences wrap round. */
#include "grid_pack_encoder.h"

#include "../codecs/grid_pack.h"
#include "../support/bits.h"

enum {
  MAX_REFERENCE = 15,
  MAX_PERIOD = 16,
  TOO_WIDE = TARN_GRID_PACK_MAX_WIDTH + 1,
  SMALL = 2048,
  DESCRIPTOR_BITS = 10
};

typedef struct descriptor {
  uint8_t reference, width;
} descriptor;

typedef struct plan {
  const uint32_t *values;
  size_t frames, components, row, columns, per_atom, period;
  uint32_t *low;
  unsigned *size;
  descriptor *descriptors;
  int64_t reach[TOO_WIDE + 1]; /* The largest difference that a width holds, or -1 for none. */
  uint8_t small_widths[SMALL]; /* The least width for each small difference. */
} plan;

typedef struct bit_writer {
  uint8_t *at; /* With 8 bytes to spare at the end. */
  uint64_t held;
  unsigned count;
} bit_writer;

/* Up to 56 bits. */
TARN_INLINE void put_bits(bit_writer *out, uint64_t value, unsigned count) {
  out->held |= value << out->count;
  out->count += count;
  tarn_store64(out->at, out->held);
  out->at += out->count / 8;
  out->held >>= out->count & 56;
  out->count %= 8;
}

static uint8_t *end_of(const bit_writer *out) {
  return out->at + (out->count > 0);
}

TARN_INLINE uint32_t distance(const uint32_t *value, const uint32_t *base, size_t group) {
  uint32_t largest = 0;
  for (size_t g = 0; g < group; g++) {
    uint32_t difference = value[g] - base[g], size = difference >> 31 ? 0 - difference : difference;
    largest = size > largest ? size : largest;
  }
  return largest;
}

TARN_INLINE size_t back_of(const plan *p, unsigned reference) {
  return reference == 0 ? p->row : reference * p->components;
}

static void find_ranges(plan *p) {
  for (size_t c = 0; c < p->components; c++) {
    int32_t least = INT32_MAX, greatest = INT32_MIN;
    for (size_t i = c; i < p->frames * p->row; i += p->components) {
      int32_t value = (int32_t)p->values[i];
      least = value < least ? value : least;
      greatest = value > greatest ? value : greatest;
    }
    p->low[c] = (uint32_t)least;
    p->size[c] = tarn_bit_length((uint32_t)greatest - (uint32_t)least);
  }
}

static void find_reaches(plan *p, size_t group) {
  for (unsigned width = 0; width < TOO_WIDE; width++) {
    bool allowed = width > 0 && (group == 1 ? width <= 32 : width == 1 || width > 4);
    uint64_t span = group == 1 ? (UINT64_C(1) << width) - 1 : tarn_grid_pack_radix(width);
    p->reach[width] = allowed ? (int64_t)(span / 2) : -1;
  }
  p->reach[TOO_WIDE] = INT64_MAX;
  for (unsigned size = 0, width = 0; size < SMALL; size++) {
    while (p->reach[width] < size) width++;
    p->small_widths[size] = (uint8_t)width;
  }
}

TARN_INLINE unsigned width_for(const plan *p, uint32_t size) {
  unsigned width = p->small_widths[size < SMALL ? size : SMALL - 1];
  while (!TARN_LIKELY(p->reach[width] >= size)) width++;
  return width;
}

/* The product of the distances stands for the sum of their bits. The last frame predicts all frames
 * but the first, which costs it a little. */
TARN_INLINE void choose_references(plan *p, size_t group) {
  const size_t first = p->frames / 4 + (p->frames == 2 || p->frames == 3), last = p->frames - 1;
  for (size_t k = 0; k < p->columns; k++) {
    const uint32_t *early = p->values + first * p->row + k * group;
    const uint32_t *late = p->values + last * p->row + k * group;
    size_t atom = k / p->per_atom, most = atom < MAX_REFERENCE ? atom : (size_t)MAX_REFERENCE;
    uint64_t least = UINT64_MAX;
    unsigned best = 0;
    for (unsigned reference = p->frames == 1; reference <= most; reference++) {
      size_t back = back_of(p, reference);
      uint64_t cost = (uint64_t)(distance(early, early - back, group) + 1) *
                      (distance(late, late - back, group) + 1);
      if (reference == 0) cost += cost / p->frames * 2;
      best = cost < least ? reference : best;
      least = cost < least ? cost : least;
    }
    p->descriptors[k].reference = (uint8_t)best;
  }
}

/* Molecules repeat, so a column is often best described like one a few atoms back. */
static void choose_period(plan *p) {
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

static descriptor repeated(const plan *p, size_t k) {
  descriptor none = {0, 0};
  return k >= p->period * p->per_atom ? p->descriptors[k - p->period * p->per_atom] : none;
}

TARN_INLINE size_t escape_bits(const plan *p, size_t k, size_t group) {
  return group == 3 ? p->size[0] + p->size[1] + p->size[2] : p->size[k % p->components];
}

TARN_INLINE size_t cost_of(const plan *p, size_t k, descriptor d, size_t group) {
  size_t first = d.reference == 0, escapes = first, back = back_of(p, d.reference);
  for (size_t f = first; f < p->frames; f++) {
    const uint32_t *value = p->values + f * p->row + k * group;
    escapes += distance(value, value - back, group) > p->reach[d.width];
  }
  return (p->frames - first) * d.width + escapes * escape_bits(p, k, group);
}

TARN_INLINE void choose_width(plan *p, size_t k, size_t group) {
  descriptor *own = &p->descriptors[k], earlier = repeated(p, k);
  size_t first = own->reference == 0, back = back_of(p, own->reference);
  uint32_t needs[TOO_WIDE + 1] = {0};
  unsigned widest = earlier.width;
  for (size_t f = first; f < p->frames; f++) {
    const uint32_t *value = p->values + f * p->row + k * group;
    unsigned width = width_for(p, distance(value, value - back, group));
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
  if (repeating <= least + DESCRIPTOR_BITS) *own = earlier;
}

static void put_header(const plan *p, size_t group, tarn_bytes *out) {
  tarn_put_u8(out, (unsigned)group);
  tarn_put_varint(out, p->period);
  for (size_t c = 0; c < p->components; c++) {
    tarn_put_svarint(out, (int32_t)p->low[c]);
    tarn_put_varint(out, p->size[c]);
  }
}

static void put_descriptors(const plan *p, uint8_t *scratch, tarn_bytes *out) {
  bit_writer bits = {scratch, 0, 0};
  for (size_t k = 0; k < p->columns; k++) {
    descriptor d = p->descriptors[k], earlier = repeated(p, k);
    bool same = d.reference == earlier.reference && d.width == earlier.width;
    put_bits(&bits, same ? 1 : (uint64_t)(d.reference << 1 | d.width << 5),
             same ? 1 : 1 + DESCRIPTOR_BITS);
  }
  tarn_put_varint(out, (size_t)(end_of(&bits) - scratch));
  tarn_put(out, scratch, (size_t)(end_of(&bits) - scratch));
}

TARN_INLINE void put_fields(const plan *p, size_t group, tarn_bytes *out) {
  uint8_t *room = tarn_room(out, 8 * p->frames * p->row + 8);
  if (!room) return;
  bit_writer bits = {room, 0, 0};
  const uint32_t *value = p->values;
  const descriptor *descriptors = p->descriptors;
  for (size_t f = 0, columns = p->columns; f < p->frames; f++) {
    for (size_t k = 0; k < columns; k++, value += group) {
      descriptor d = descriptors[k];
      unsigned width = f == 0 && d.reference == 0 ? 0 : d.width;
      if (width > 0) {
        const uint32_t *base = value - back_of(p, d.reference);
        uint32_t half = (uint32_t)p->reach[width];
        uint64_t radix = 2 * (uint64_t)half + 1, field = 0;
        bool fits = true;
        for (size_t g = group; g-- > 0;) {
          uint32_t digit = value[g] - base[g] + half;
          fits &= digit < radix;
          field = field * radix + digit;
        }
        put_bits(&bits, fits ? field : (UINT64_C(1) << width) - 1, width);
        if (TARN_LIKELY(fits)) continue;
      }
      for (size_t g = 0; g < group; g++) {
        size_t c = group == 1 ? k % p->components : g;
        put_bits(&bits, value[g] - p->low[c], p->size[c]);
      }
    }
  }
  out->buffer.size += (size_t)(end_of(&bits) - room);
}

/* Inlined once for each size of group, so that the loops over a group unroll. */
TARN_INLINE void encode(plan *p, size_t group, uint8_t *scratch, tarn_bytes *out) {
  find_ranges(p);
  find_reaches(p, group);
  choose_references(p, group);
  choose_period(p);
  for (size_t k = 0; k < p->columns; k++) choose_width(p, k, group);
  put_header(p, group, out);
  put_descriptors(p, scratch, out);
  put_fields(p, group, out);
}

void tarn_encode_grid_pack(const tarn_tile *tile, tarn_bytes *out) {
  tarn_arena arena = {NULL};
  plan p;
  p.values = (const uint32_t *)tile->values;
  p.frames = tile->frames;
  p.components = tile->components;
  p.row = tile->atoms * tile->components;
  p.per_atom = tile->components == 3 ? 1 : tile->components;
  p.columns = tile->atoms * p.per_atom;
  p.low = TARN_TAKE(&arena, uint32_t, p.components);
  p.size = TARN_TAKE(&arena, unsigned, p.components);
  p.descriptors = TARN_TAKE(&arena, descriptor, p.columns);
  uint8_t *scratch = TARN_TAKE(&arena, uint8_t, 2 * p.columns + 8);
  if (!p.low || !p.size || !p.descriptors || !scratch) {
    out->failed = true;
  } else if (p.components == 3) {
    encode(&p, 3, scratch, out);
  } else {
    encode(&p, 1, scratch, out);
  }
  tarn_arena_free(&arena);
}
