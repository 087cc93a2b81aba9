/* Writes the payload of spec/codecs/grid-pack.md. */
#include "grid_pack_encoder.h"

#include <stdlib.h>

#include "../support/processor.h"
#include "grid_pack_plan.h"

typedef tarn_pack_plan plan;
typedef tarn_pack_descriptor descriptor;

/* What a column's descriptor means for each of its fields. */
typedef struct column {
  ptrdiff_t base;       /* Where the reference is, from the column. */
  uint32_t half, radix; /* A radix of 0 holds no digit. */
  uint32_t width;
} column;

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
    descriptor d = p->descriptors[k], earlier = tarn_pack_repeated(p, k);
    bool same = d.reference == earlier.reference && d.width == earlier.width;
    put_bits(&bits, same ? 1 : (uint64_t)(d.reference << 1 | d.width << 5),
             same ? 1 : 1 + TARN_DESCRIPTOR_BITS);
  }
  tarn_put_varint(out, (size_t)(end_of(&bits) - scratch));
  tarn_put(out, scratch, (size_t)(end_of(&bits) - scratch));
}

/* The first frame has no earlier one to be predicted from. */
static void describe_columns(const plan *p, bool first_frame, column *columns) {
  for (size_t k = 0; k < p->columns; k++) {
    descriptor d = p->descriptors[k];
    memset(&columns[k], 0, sizeof *columns);
    if (d.width == 0 || (first_frame && d.reference == 0)) continue;
    columns[k].base = -(ptrdiff_t)tarn_pack_back(p, d.reference);
    columns[k].half = (uint32_t)p->reach[d.width];
    columns[k].radix = 2 * columns[k].half + 1;
    columns[k].width = d.width;
  }
}

TARN_INLINE void put_column(const plan *p, const column *c, size_t k, const uint32_t *value,
                            size_t group, bit_writer *bits) {
  const uint32_t *base = value + c->base, half = c->half, radix = c->radix;
  uint32_t x = value[0] - base[0] + half, y = 0, z = 0;
  if (group == 3) y = value[1] - base[1] + half, z = value[2] - base[2] + half;
  if (TARN_LIKELY(x < radix && y < radix && z < radix)) {
    put_bits(bits, ((uint64_t)z * radix + y) * radix + x, c->width);
    return;
  }
  put_bits(bits, (UINT64_C(1) << c->width) - 1, c->width);
  for (size_t g = 0; g < group; g++) {
    size_t component = group == 1 ? k % p->components : g;
    put_bits(bits, value[g] - p->low[component], p->size[component]);
  }
}

TARN_INLINE bit_writer put_frame(const plan *p, const column *columns, const uint32_t *values,
                                 size_t group, bit_writer bits) {
  for (size_t k = 0, count = p->columns; k < count; k++)
    put_column(p, columns + k, k, values + k * group, group, &bits);
  return bits;
}

TARN_INLINE void put_field(const plan *p, const column *columns, const uint32_t *values, size_t k,
                           uint64_t field, unsigned width, bit_writer *bits) {
  if (TARN_LIKELY(field >> 63 == 0)) {
    put_bits(bits, field, width);
  } else {
    put_column(p, columns + k, k, values + 3 * k, 3, bits);
  }
}

TARN_INLINE bit_writer put_frame_by_kernels(const plan *p, const column *columns,
                                            const uint32_t *values, bit_writer bits) {
  const uint32_t *widths = p->triples.widths;
  uint64_t *even = p->fields, *odd = even + p->triples.room / 2;
  p->kernels->make_fields(&p->triples, values, even, odd);
  size_t k = 0;
  for (const size_t count = p->columns; k + 1 < count; k += 2, even++, odd++) {
    unsigned width = widths[k] + widths[k + 1];
    if (TARN_LIKELY((*even | *odd) >> 63 == 0 && width <= 56)) {
      put_bits(&bits, *even | *odd << widths[k], width);
    } else {
      put_field(p, columns, values, k, *even, widths[k], &bits);
      put_field(p, columns, values, k + 1, *odd, widths[k + 1], &bits);
    }
  }
  if (k < p->columns) put_field(p, columns, values, k, *even, widths[k], &bits);
  return bits;
}

/* Inlined once for each size of group. Returns the end of the fields. */
TARN_INLINE uint8_t *put_fields(const plan *p, column *columns, size_t group, uint8_t *room) {
  bit_writer bits = {room, 0, 0};
  if (p->kernels) p->kernels->fill_planes(&p->triples, p->values, p->triples.planes);
  for (size_t f = 0; f < p->frames; f++) {
    if (f < 2) describe_columns(p, f == 0, columns);
    const uint32_t *values = p->values + f * p->pitch;
    bits = group == 3 && p->kernels && f > 0 ? put_frame_by_kernels(p, columns, values, bits)
                                             : put_frame(p, columns, values, group, bits);
  }
  return end_of(&bits);
}

TARN_FOR_AVX2 static uint8_t *put_triples_avx2(const plan *p, column *columns, uint8_t *room) {
  return put_fields(p, columns, 3, room);
}

static void put_payload(const plan *p, column *columns, uint8_t *scratch, tarn_bytes *out) {
  size_t group = p->components == 3 ? 3 : 1;
  put_header(p, group, out);
  put_descriptors(p, scratch, out);
  uint8_t *room = tarn_room(out, 8 * p->frames * p->columns * group + 8);
  if (!room) return;
  uint8_t *end = group == 1        ? put_fields(p, columns, 1, room)
                 : TARN_HAS_AVX2() ? put_triples_avx2(p, columns, room)
                                   : put_fields(p, columns, 3, room);
  out->buffer.size += (size_t)(end - room);
}

static bool make_room_for_kernels(plan *p, tarn_arena *arena) {
  if (!tarn_make_triples(&p->triples, p->descriptors, p->columns, arena)) return false;
  p->distances = (uint32_t *)malloc(p->frames * p->triples.room * sizeof *p->distances);
  p->fields = TARN_TAKE(arena, uint64_t, p->triples.room);
  return p->distances && p->fields;
}

static bool suits_kernels(plan *p) {
  for (size_t c = 0; c < 3; c++) p->triples.low[c] = p->low[c], p->triples.size[c] = p->size[c];
  return tarn_describe_triples(&p->triples);
}

void tarn_encode_grid_pack(const tarn_triple_kernels *kernels, const tarn_tile *tile,
                           tarn_pack_rows rows, tarn_bytes *out) {
  tarn_arena arena = {NULL};
  plan p;
  p.values = rows.values;
  p.frames = tile->frames;
  p.components = tile->components;
  p.pitch = rows.pitch;
  p.per_atom = tile->components == 3 ? 1 : tile->components;
  p.columns = tile->atoms * p.per_atom;
  p.low = TARN_TAKE(&arena, uint32_t, p.components);
  p.size = TARN_TAKE(&arena, unsigned, p.components);
  p.descriptors = TARN_TAKE(&arena, descriptor, p.columns);
  uint8_t *scratch = TARN_TAKE(&arena, uint8_t, 2 * p.columns + 8);
  column *columns = TARN_TAKE(&arena, column, p.columns);
  p.distances = NULL;
  p.kernels = p.components == 3 && p.columns >= 8 ? kernels : NULL;
  if (p.low && p.size && p.descriptors && scratch && columns &&
      (!p.kernels || make_room_for_kernels(&p, &arena))) {
    tarn_plan_grid_pack(&p);
    if (p.kernels && !suits_kernels(&p)) p.kernels = NULL;
    put_payload(&p, columns, scratch, out);
  } else {
    out->failed = true;
  }
  free(p.distances);
  tarn_arena_free(&arena);
}
