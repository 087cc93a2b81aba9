#include "vector.h"

#include <fenv.h>

enum { MAX_VALUES = 1 << 22 };

bool is_vector(const uint8_t *bytes, size_t size) {
  return size >= 8 && memcmp(bytes, "TARNVEC1", 8) == 0;
}

static void read_shape(tarn_fields *in, tarn_tile *tile) {
  unsigned type = tarn_u8(in);
  tarn_require(in, type <= 5);
  tile->type = in->failed ? TARN_TILE_F32 : (tarn_tile_type)(1 << type);
  size_t *sides[] = {&tile->frames, &tile->atoms, &tile->components}, room = MAX_VALUES;
  for (int i = 0; i < 3; i++) {
    *sides[i] = (size_t)tarn_unsigned(in, 4);
    tarn_require(in, *sides[i] >= 1 && *sides[i] <= room);
    if (!in->failed) room /= *sides[i];
  }
  tile->resolution = tarn_f64(in);
  tarn_require(in, tile->frames <= 65536 && tile->components <= 65535);
  tarn_require(in,
               tile->type != TARN_TILE_GRID || tarn_is_within(tile->resolution, 0x1p-100, 0x1p100));
}

static bool read_cells(tarn_fields *in, tarn_arena *arena, tarn_tile *tile) {
  const tarn_cell **cells = TARN_TAKE(arena, const tarn_cell *, tile->frames);
  if (!cells) return false;
  for (size_t f = 0; f < tile->frames; f++) {
    unsigned flags = tarn_u8(in);
    if (flags == 0) continue;
    tarn_cell *cell = TARN_TAKE(arena, tarn_cell, 1);
    if (!cell) return false;
    for (int i = 0; i < 9; i++) cell->edges[i / 3][i % 3] = tarn_f64(in);
    for (int i = 0; i < 3; i++) {
      cell->origin[i] = tarn_f64(in);
      cell->periodic[i] = flags & 8u << i;
    }
    cells[f] = cell;
  }
  tile->cells = cells;
  return true;
}

/* A copy of its own lets a sanitizer see any read past the section's end. */
static tarn_fields read_section(tarn_fields *in, tarn_arena *arena) {
  tarn_fields section = tarn_slice(in, tarn_unsigned(in, 4));
  uint8_t *copy = TARN_TAKE(arena, uint8_t, section.left);
  if (copy) section.at = (const uint8_t *)memcpy(copy, section.at, section.left);
  return section;
}

static tarn_fault decode(tarn_fields in, const tarn_codec *codec, tarn_arena *arena,
                         tarn_tile *tile) {
  read_shape(&in, tile);
  if (in.failed) return "the shape is malformed";
  tile->scratch = arena;
  tile->values = tarn_arena_take(arena, tarn_value_count(tile), tarn_value_size(tile->type));
  if (!tile->values || !read_cells(&in, arena, tile)) return tarn_out_of_memory;
  tarn_fields model = read_section(&in, arena);
  tarn_fields payload = read_section(&in, arena);
  if (in.failed) return "the vector is cut";
  if (!(codec->types & tile->type)) return "container.tile";
  if (model.left > 0 && !codec->read_model) return "container.model";

  fesetenv(FE_DFL_ENV);
  tarn_fault fault = model.left > 0 ? codec->read_model(model, arena, &tile->model) : NULL;
  return fault ? fault : codec->decode(tile, payload);
}

tarn_status decode_vector(const uint8_t *bytes, size_t size, tarn_codec_memory *memory,
                          tarn_tile *tile, tarn_fault *fault) {
  memset(tile, 0, sizeof *tile);
  tile->memory = memory;
  tarn_fields in = tarn_fields_of(bytes + 8, size - 8);
  const tarn_codec *codec = tarn_codec_of((uint32_t)tarn_unsigned(&in, 2));
  *fault = codec ? decode(in, codec, &memory->arena, tile) : "the codec is unknown";
  if (!*fault) return TARN_OK;
  if (*fault == tarn_out_of_memory) return TARN_NO_MEMORY;
  return !codec || tarn_is_missing_library(*fault) ? TARN_UNKNOWN_CODEC : TARN_CORRUPT;
}
