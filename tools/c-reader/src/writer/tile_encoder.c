/* Chooses a tile's codec, encodes it, and has the reader's decoder confirm the result. */
#include "../codecs/grid_pack_kernels/kernels.h"
#include "../coding/libraries.h"
#include "../support/environment.h"
#include "grid_pack_encoder.h"
#include "writer.h"

#if TARN_HAVE_ZSTD
#include <zstd.h>
#endif

enum { RAW = 0, ZSTD = 2, GRID_PACK = 4 };

/* Puts byte b of value i at `i * value_stride + b * byte_stride`, lowest byte first. */
TARN_INLINE void scatter(const tarn_tile *tile, uint8_t *out, size_t value_stride,
                         size_t byte_stride) {
  size_t count = tarn_value_count(tile), width = tarn_value_size(tile->type);
  const uint8_t *values = (const uint8_t *)tile->values;
  if (width == 1) memcpy(out, values, count);
  for (size_t b = 0; width > 1 && b < width; b++, out += byte_stride) {
    if (width == 4) {
      const uint32_t *words = (const uint32_t *)(const void *)values;
      for (size_t i = 0; i < count; i++) out[i * value_stride] = (uint8_t)(words[i] >> 8 * b);
    } else {
      const uint64_t *words = (const uint64_t *)(const void *)values;
      for (size_t i = 0; i < count; i++) out[i * value_stride] = (uint8_t)(words[i] >> 8 * b);
    }
  }
}

static size_t size_of(const tarn_tile *tile) {
  return tarn_value_count(tile) * tarn_value_size(tile->type);
}

static void encode_raw(const tarn_tile *tile, tarn_bytes *out) {
  uint8_t *room = tarn_room(out, size_of(tile));
  if (!room) return;
  scatter(tile, room, tarn_value_size(tile->type), 1);
  out->buffer.size += size_of(tile);
}

static void encode_zstd(tarn_writer *writer, const tarn_tile *tile, tarn_bytes *out) {
#if TARN_HAVE_ZSTD
  size_t size = size_of(tile), capacity = ZSTD_compressBound(size);
  if (!tarn_buffer_reset(&writer->planes, size)) out->failed = true;
  uint8_t *room = tarn_room(out, capacity);
  if (!room) return;
  scatter(tile, writer->planes.data, 1, tarn_value_count(tile));
  int level = tile->type & (TARN_TILE_F32 | TARN_TILE_F64) ? 1 : 3; /* Floats repay no effort. */
  size_t length = ZSTD_compress(room, capacity, writer->planes.data, size, level);
  out->failed = ZSTD_isError(length);
  if (!out->failed) out->buffer.size += length;
#else
  (void)writer, (void)tile, (void)out;
#endif
}

/* The encoder weighs its choices in floats, on which the host may have set traps. */
static void encode_grid_pack(const tarn_tile *tile, tarn_pack_rows rows, tarn_bytes *out) {
  tarn_environment host = tarn_enter_default_environment();
  tarn_encode_grid_pack(tarn_fastest_triple_kernels(), tile, rows, out);
  tarn_restore_environment(host);
}

static unsigned codec_for(tarn_write_codec wanted, tarn_tile_type type) {
  bool packs = type == TARN_TILE_GRID || type == TARN_TILE_I32;
  if (wanted == TARN_CODEC_RAW) return RAW;
  if (wanted == TARN_CODEC_GRID_PACK) return packs ? GRID_PACK : RAW;
  if (wanted == TARN_CODEC_DEFAULT && type == TARN_TILE_GRID) return GRID_PACK;
  return TARN_HAVE_ZSTD ? ZSTD : packs ? GRID_PACK : RAW;
}

static tarn_fault compare(tarn_writer *writer, const tarn_tile *tile, tarn_pack_rows rows,
                          unsigned codec, tarn_fields data) {
  if (writer->options.skip_check) return NULL;
  if (!tarn_buffer_reset(&writer->decoded, size_of(tile))) return tarn_out_of_memory;
  tarn_arena scratch = {NULL};
  tarn_tile twin = *tile;
  twin.scratch = &scratch;
  twin.values = writer->decoded.data;
  tarn_environment host = tarn_enter_default_environment();
  tarn_fault fault = codec == GRID_PACK ? tarn_decode_grid_pack_with(tarn_fastest_triple_kernels(),
                                                                     &twin, data, &rows)
                                        : tarn_codec_of(codec)->decode(&twin, data);
  tarn_restore_environment(host);
  tarn_arena_free(&scratch);
  if (fault || codec == GRID_PACK) return fault;
  return memcmp(twin.values, tile->values, size_of(tile)) == 0 ? NULL : "values";
}

/* From a frame's values to the next's, if that is the same for all; or else 0. */
static size_t pitch_of(const tarn_tile *tile, const tarn_slab *slabs) {
  size_t bytes = slabs[1].offset - slabs[0].offset;
  for (size_t f = 2; f < tile->frames; f++)
    if (slabs[f].offset - slabs[f - 1].offset != bytes) return 0;
  return bytes / sizeof(uint32_t);
}

/* Puts the frames one after another. */
static bool gather(tarn_writer *writer, tarn_tile *tile, const tarn_slab *slabs) {
  size_t row = size_of(tile) / tile->frames;
  if (!tarn_buffer_reset(&writer->gathered, size_of(tile))) return false;
  for (size_t f = 0; f < tile->frames; f++) {
    const uint8_t *values = (const uint8_t *)tile->values + (slabs[f].offset - slabs[0].offset);
    memcpy(writer->gathered.data + f * row, values, row);
  }
  tile->values = writer->gathered.data;
  return true;
}

tarn_status tarn_encode_tile(tarn_writer *writer, const tarn_tile *given, const tarn_slab *slabs,
                             tarn_bytes *out, unsigned *codec) {
  tarn_tile own = *given, *tile = &own;
  bool spread = tile->frames > 1;
  size_t start = out->buffer.size;
  for (*codec = codec_for(writer->options.codec, tile->type);; *codec = RAW) {
    /* Only grid-pack can take the frames where they are. */
    size_t pitch = spread && *codec == GRID_PACK ? pitch_of(tile, slabs) : 0;
    if (spread && pitch == 0) {
      if (!gather(writer, tile, slabs)) return tarn_refuse_memory(writer);
      spread = false;
    }
    tarn_pack_rows rows = {(const uint32_t *)(*codec == GRID_PACK ? tile->values : NULL),
                           spread ? pitch : tile->atoms * tile->components};
    out->buffer.size = start;
    if (*codec == RAW) encode_raw(tile, out);
    if (*codec == ZSTD) encode_zstd(writer, tile, out);
    if (*codec == GRID_PACK) encode_grid_pack(tile, rows, out);
    if (out->failed) return tarn_refuse_memory(writer);
    size_t length = out->buffer.size - start;
    if (*codec != RAW && length >= size_of(tile)) continue;

    tarn_fault fault =
        compare(writer, tile, rows, *codec, tarn_fields_of(out->buffer.data + start, length));
    if (!fault) return TARN_OK;
    if (fault == tarn_out_of_memory) return tarn_refuse_memory(writer);
    writer->failed_checks++;
    if (*codec == RAW)
      return tarn_refuse(writer, TARN_CORRUPT, "values changed in memory while they were stored");
  }
}
