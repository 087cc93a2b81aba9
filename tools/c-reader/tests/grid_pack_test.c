/* On seeded random tiles, every set of grid-pack kernels writes the bytes of the plain code, reads
 * the values back, notices one that differs, and makes the same of a damaged payload. The argument
 * is the number of tiles. */
#include "support.h"

#include <stdlib.h>

#include "../src/codecs/grid_pack_kernels/kernels.h"
#include "../src/writer/grid_pack_encoder.h"

static uint32_t within_bits(unsigned bits) {
  uint32_t word = below(1 << 16) << 16 | below(1 << 16);
  return bits == 0 ? 0 : word >> (32 - bits);
}

/* Each atom follows its own past or an earlier atom, in steps of its own size, with a few jumps.
 * `box` is the bits that the values keep. */
static void make_values(const tarn_tile *tile, size_t pitch, uint32_t *values) {
  unsigned box = below(2) ? 1 + below(17) : 32, widest = below(18);
  uint32_t corner = within_bits(32), jumps = 1u << below(10);
  for (size_t a = 0; a < tile->atoms; a++) {
    size_t back = below(3) ? below(a < 15 ? a + 1 : 16) : 0;
    unsigned bits = below(2) ? widest : below(widest + 1);
    for (size_t f = 0; f < tile->frames; f++) {
      uint32_t *value = values + f * pitch + 3 * a;
      const uint32_t *base = back > 0 ? value - 3 * back : f > 0 ? value - pitch : NULL;
      if (below(jumps) == 0) base = NULL;
      for (size_t c = 0; c < 3; c++) {
        uint32_t step = within_bits(bits) - (1u << bits) / 2;
        uint32_t inside = base ? base[c] - corner + step : within_bits(32);
        value[c] = corner + (inside & UINT32_MAX >> (32 - box));
      }
    }
  }
}

/* The payload is in memory of its exact size, so that a sanitizer sees a load beyond it. */
static tarn_fault decode(const tarn_triple_kernels *kernels, tarn_tile tile, tarn_buffer payload,
                         const tarn_pack_rows *expected, uint32_t *values) {
  tarn_arena scratch = {NULL};
  uint8_t *bytes = TARN_TAKE(&scratch, uint8_t, payload.size);
  memcpy(bytes, payload.data, payload.size);
  tile.scratch = &scratch;
  tile.values = values;
  tarn_fault fault =
      tarn_decode_grid_pack_with(kernels, &tile, tarn_fields_of(bytes, payload.size), expected);
  tarn_arena_free(&scratch);
  return fault;
}

static void try_once(void) {
  tarn_arena arena = {NULL};
  tarn_tile tile = {TARN_TILE_GRID, 0, 0, 3, 1, NULL, NULL, NULL, NULL, NULL};
  tile.frames = 1 + below(below(2) ? 8 : 40);
  tile.atoms = 1 + below(150);
  size_t row = 3 * tile.atoms, pitch = row + below(2) * 5, count = tarn_value_count(&tile);
  uint32_t *values = TARN_TAKE(&arena, uint32_t, (tile.frames - 1) * pitch + row);
  uint32_t *found = TARN_TAKE(&arena, uint32_t, count), *twin = TARN_TAKE(&arena, uint32_t, count);
  make_values(&tile, pitch, values);
  tarn_pack_rows rows = {values, pitch};
  tarn_bytes plain = {{NULL, 0, 0}, false}, own = plain;
  tarn_encode_grid_pack(NULL, &tile, rows, &plain);

  const tarn_triple_kernels *sets[TARN_MOST_TRIPLE_KERNELS];
  for (size_t i = tarn_list_triple_kernels(sets); i-- > 0;) {
    tarn_encode_grid_pack(sets[i], &tile, rows, tarn_cleared(&own));
    tarn_buffer payload = own.buffer;
    CHECK(payload.size == plain.buffer.size);
    CHECK(memcmp(payload.data, plain.buffer.data, payload.size) == 0);
    CHECK(!decode(sets[i], tile, payload, NULL, found));
    for (size_t f = 0; f < tile.frames; f++)
      CHECK(memcmp(found + f * row, values + f * pitch, row * sizeof *found) == 0);

    CHECK(!decode(sets[i], tile, payload, &rows, found));
    uint32_t *changed = values + below(tile.frames) * pitch + below(row);
    *changed ^= 1;
    CHECK(decode(sets[i], tile, payload, &rows, found));
    *changed ^= 1;

    for (int damage = 0; damage < 4; damage++) {
      payload.data[below(payload.size)] |= (uint8_t)below(256);
      tarn_fault fault = decode(sets[i], tile, payload, NULL, found);
      tarn_fault usual = decode(NULL, tile, payload, NULL, twin);
      CHECK(usual ? fault && strcmp(fault, usual) == 0
                  : !fault && memcmp(found, twin, count * sizeof *found) == 0);
    }
    payload.size = below(payload.size);
    CHECK(!decode(sets[i], tile, payload, NULL, found) == !decode(NULL, tile, payload, NULL, twin));
  }
  tarn_buffer_free(&plain.buffer);
  tarn_buffer_free(&own.buffer);
  tarn_arena_free(&arena);
}

int main(int argc, char **argv) {
  CHECK(argc == 2);
  for (size_t number = 1, tiles = (size_t)atol(argv[1]); number <= tiles; number++) {
    start_trial(number);
    try_once();
  }
  return 0;
}
