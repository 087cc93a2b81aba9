/* Every set of kernels decodes seeded random molecular tiles to the bits of the scalar twin. The
 * models are valid but follow no molecule, and the symbols are noise, so these reach mixtures of
 * rules, periods and cells that no encoder makes. Noise does not end as a stream must, so the last
 * frame is refused, and the others are compared. The argument is the number of tiles. */
#include "support.h"

#include <stdlib.h>

#include "../src/codecs/molecular/kernels.h"

enum { MOST_PERIOD = 160, MOST_FRAMES = 9, MOST_BYTES = 1 << 21 };

typedef struct bit_writer {
  uint8_t bytes[MOST_BYTES];
  size_t position;
} bit_writer;

static int32_t around_zero(uint32_t reach) {
  return (int32_t)below(2 * reach + 1) - (int32_t)reach;
}

static uint32_t put(bit_writer *out, uint32_t value, unsigned count) {
  for (unsigned i = 0; i < count; i++, out->position++) {
    if (out->position % 8 == 0) out->bytes[out->position / 8] = 0;
    out->bytes[out->position / 8] |= (uint8_t)((value >> i & 1) << out->position % 8);
  }
  return value;
}

static uint32_t put_number(bit_writer *out, size_t value, unsigned k) {
  unsigned zeros = tarn_bit_length(value >> k);
  put(out, 1u << zeros, zeros + 1);
  put(out, (uint32_t)value, zeros == 0 ? k : k + zeros - 1);
  return (uint32_t)value;
}

static void put_signed(bit_writer *out, int32_t value, unsigned k) {
  put_number(out, (size_t)(value < 0 ? -2 * value - 1 : 2 * value), k);
}

static void put_table(bit_writer *out) {
  put(out, below(4), 2);
  put_number(out, below(48), 5);
}

static void put_group(bit_writer *out, bool is_key) {
  put(out, below(is_key ? 3 : 4), 2);
  uint32_t tables = put_number(out, below(4), 0) + 1;
  for (uint32_t order = 0, growth = 1; growth > 0; order += growth) {
    for (uint32_t k = 0; k < order; k++) put_signed(out, around_zero(12000), 13);
    for (uint32_t t = 0; t < tables; t++) put(out, 128 * below(4) + below(below(8) ? 40 : 128), 9);
    growth = put_number(out, order < 5 ? below(3) : 0, 0);
  }
}

/* `second` and `third` are TARN_NONE if no bond is known yet. */
static void put_bond(bit_writer *out, unsigned kind, unsigned precision, int32_t parent,
                     int32_t second, int32_t third) {
  uint32_t half = 32u << precision;
  /* A few bonds are near the limit, where rounding is no longer exact. */
  put_number(out, below((below(2000) ? 200u : 5000000u) << precision), precision + 7);
  if (kind == TARN_CIRCLE) {
    put_signed(out, second - parent, 2);
    if (put(out, below(4) > 0, 1)) put_signed(out, third - second, 2);
    put(out, below(4 * half), precision + 7);
    put(out, below(256), 8);
    if (put_number(out, below(2) ? below(65) : 0, 0) > 0) put(out, below(2), 1);
    put_table(out);
  } else {
    if (put(out, second != TARN_NONE && below(4) > 0, 1)) {
      put_signed(out, second - parent, 2);
      put_signed(out, around_zero(half), precision + 7);
      if (put(out, below(2), 1)) {
        put_signed(out, third - second, 2);
        put_signed(out, around_zero(half), precision + 7);
        put_signed(out, around_zero(half / 32), precision + 6);
      }
    }
    if (put(out, below(3) == 0, 1)) put_signed(out, around_zero(half), precision + 7);
    if (kind == TARN_SPHERE) put_number(out, below(2) ? below(33) : 0, 0);
  }
  put_table(out);
  if (kind != TARN_OFFSET) put_table(out);
}

/* `key_period` is 0 for the key program. */
static void put_program(bit_writer *out, unsigned precision, size_t period, size_t key_period,
                        bool has_bonds) {
  put_number(out, period - 1, 0);
  uint32_t groups = put_number(out, below(3), 0) + 1;
  for (uint32_t g = 0; g < groups; g++) put_group(out, key_period == 0);
  int32_t atoms[MOST_PERIOD] = {0}, bonded[MOST_PERIOD] = {0};
  for (size_t i = 0; i < period; i++) {
    size_t other = below(i + 1);
    atoms[i] = atoms[other];
    atoms[other] = (int32_t)i;
  }
  for (size_t i = 0, bonds = 0; i < period; i++) {
    if (period == key_period) put(out, 0, 1);
    put_signed(out, atoms[i] - (i == 0 ? 0 : atoms[i - 1] + 1), 0);
    unsigned kind = put(out, i > 0 && has_bonds ? below(bonds > 0 ? 4 : 3) : 0, 2);
    if (kind == TARN_FREE) {
      put_number(out, below(groups), 0);
      continue;
    }
    int32_t parent = atoms[below(i)], second = bonds > 0 ? bonded[below(bonds)] : TARN_NONE;
    put_signed(out, parent - atoms[i], 2);
    put_bond(out, kind, precision, parent, second, bonds > 0 ? bonded[below(bonds)] : TARN_NONE);
    bonded[bonds++] = atoms[i];
  }
}

static tarn_fields finished(bit_writer *out) {
  put(out, 0, (8 - out->position % 8) % 8);
  return tarn_fields_of(out->bytes, out->position / 8);
}

static tarn_fields make_model(tarn_tile *tile) {
  static bit_writer out;
  out.position = 0;
  size_t unit = 1 + below(below(3) ? 5 : MOST_PERIOD / 2);
  size_t key = unit * (1 + below(2)), steady = unit * (1 + below(2));
  tile->atoms = (key > steady ? key : steady) * (1 + below(below(2) ? 5 : 40));
  unsigned precision = put(&out, below(7), 4);
  size_t sites = put_number(&out, tile->atoms * tile->components, 0);
  put(&out, 8, 5);
  for (size_t i = 0; i < sites; i++) put_signed(&out, around_zero(300), 8);
  put_program(&out, precision, key, 0, tile->components == 3 && below(8) > 0);
  put_program(&out, precision, steady, key, tile->components == 3 && below(8) > 0);
  return finished(&out);
}

static void put_section_length(bit_writer *out, size_t length) {
  for (; length >= 128; length >>= 7) put(out, (uint32_t)(length | 128), 8);
  put(out, (uint32_t)length, 8);
}

static tarn_fields make_payload(const tarn_tile *tile) {
  static bit_writer images, out;
  images.position = out.position = 0;
  put(&images, below(8), 3);
  for (int k = 0; k < 3; k++) put_signed(&images, around_zero(500), 0);
  size_t count = tile->components == 3 && below(2) ? tile->frames * tile->atoms / 8 : 0;
  put_number(&images, count, 0);
  put(&images, 2, 5);
  for (size_t i = 0; i < count; i++) {
    put_number(&images, below(8), 2);
    for (int k = 0; k < 3; k++) put_signed(&images, around_zero(2), 0);
  }
  tarn_fields listed = finished(&images);
  put(&out, 1, 8);
  put_section_length(&out, listed.left);
  for (size_t i = 0; i < listed.left; i++) put(&out, listed.at[i], 8);

  size_t values = tarn_value_count(tile), size = out.position / 8;
  for (int stream = 0; stream < 3; stream++) { /* Low bits, escapes of a few bits, and states. */
    size_t length = (stream == 0 ? 4 : 2) * values + 8;
    out.position = 8 * size;
    if (stream < 2) put_section_length(&out, length);
    for (size = out.position / 8; length > 0; length--)
      out.bytes[size++] = (uint8_t)(stream == 1 ? below(64) == 0 : 1 + below(255));
  }
  return tarn_fields_of(out.bytes, size);
}

static void make_cells(tarn_cell *cells, const tarn_cell **list) {
  uint32_t size = below(2) ? 3000 : 60;
  bool triangular = below(2);
  for (size_t f = 0; f < MOST_FRAMES; f++) {
    for (int k = 0; k < 3; k++) {
      for (int j = 0; j < 3; j++)
        cells[f].edges[k][j] = (triangular && j > k) || below(2) ? 0 : around_zero(size / 2);
      cells[f].edges[k][k] = size + below(50);
      cells[f].periodic[k] = below(8) > 0;
    }
    list[f] = below(16) > 0 ? &cells[f] : NULL;
  }
}

/* Any range of atoms is that part of the whole frame, and nothing is written beside it. */
static void check_ranges(const tarn_tile *tile, tarn_fields payload) {
  enum { GUARD = 0x5A5A5A5A };
  size_t row = tile->atoms * tile->components;
  uint32_t *part = TARN_TAKE(tile->scratch, uint32_t, row + 2);
  void *decoder = NULL;
  CHECK(!tarn_molecular_frames.start(tile, payload, &decoder));
  for (size_t f = 0; f < 2 && !tarn_molecular_frames.next(decoder); f++) {
    size_t first = below(tile->atoms), atoms = 1 + below(tile->atoms - first);
    size_t count = atoms * tile->components;
    part[0] = part[count + 1] = GUARD;
    tarn_molecular_frames.write(decoder, first, atoms, 0, part + 1);
    const uint32_t *whole = (const uint32_t *)tile->values + f * row + first * tile->components;
    CHECK(memcmp(part + 1, whole, count * sizeof *part) == 0);
    CHECK(part[0] == GUARD && part[count + 1] == GUARD);
  }
  tarn_molecular_frames.close(decoder);
}

int main(int argc, char **argv) {
  CHECK(argc == 2);
  const tarn_kernels *sets[TARN_MOST_KERNEL_SETS];
  size_t set_count = tarn_list_kernels(sets), tiles = (size_t)atol(argv[1]), whole = 0;
  tarn_codec_memory memory = {{NULL}, NULL, NULL, NULL};
  for (size_t number = 1; number <= tiles; number++) {
    start_trial(number);
    tarn_cell cells[MOST_FRAMES];
    const tarn_cell *cell_list[MOST_FRAMES];
    make_cells(cells, cell_list);
    tarn_arena arena = {NULL};
    tarn_tile tile = {TARN_TILE_GRID, 0, 0, 3, 1, cell_list, NULL, &arena, &memory, NULL};
    tile.frames = 2 + below(MOST_FRAMES - 1);
    if (below(6) == 0) tile.components = 1 + below(5);
    CHECK(!tarn_read_molecular_model(make_model(&tile), &arena, &tile.model));
    tarn_fields payload = make_payload(&tile);

    size_t count = tarn_value_count(&tile);
    uint32_t *values = TARN_TAKE(&arena, uint32_t, set_count * count);
    tarn_fault faults[TARN_MOST_KERNEL_SETS] = {""};
    for (size_t i = 0; i < set_count; i++) {
      memory.kernels = sets[i];
      tile.values = values + i * count;
      faults[i] = tarn_decode_molecular(&tile, payload);
      CHECK(faults[i] && strcmp(faults[i], faults[0]) == 0);
      CHECK(memcmp(values, tile.values, count * sizeof *values) == 0);
      check_ranges(&tile, payload);
    }
    whole += strcmp(faults[0], "molecular.symbols or molecular.length") == 0;
    tarn_arena_free(&arena);
  }
  tarn_arena_free(&memory.arena);
  CHECK(whole > tiles * 3 / 4); /* The others have a bond that is too long. */
  return 0;
}
