/* Reads a tile block and checks it against its entry (spec/container.md, "Tile"). */
#include "../support/utf8.h"
#include "tiles.h"

static tarn_tile_type type_of(tarn_type type, const tarn_run *run) {
  static const tarn_tile_type types[] = {TARN_TILE_F32, TARN_TILE_F64, TARN_TILE_I32, TARN_TILE_I64,
                                         TARN_TILE_BYTES};
  return run->resolution != 0 ? TARN_TILE_GRID : types[type];
}

static tarn_status read_tile_block(tarn_reader *reader, const tarn_set_channel *channel,
                                   const tarn_run *run, const tarn_tile_entry *entry,
                                   tarn_block *block) {
  tarn_place place = {entry->offset, entry->stored_length};
  TARN_TRY(tarn_read_block(reader, TARN_TILE, place, block));
  const uint64_t leading[] = {(uint64_t)(channel - reader->set.channels), run->frames[0],
                              run->frame_count, entry->first_atom, entry->atom_count};
  for (size_t i = 0; i < sizeof leading / sizeof *leading; i++)
    tarn_varint_in(&block->payload, leading[i], leading[i]);
  if (!block->payload.failed && block->codec == entry->codec) return TARN_OK;
  return tarn_fail_block(reader, block, "disagrees with its frame table");
}

static bool index_strings(uint8_t *decoded, size_t count, size_t size) {
  uint32_t *offsets = (uint32_t *)(void *)decoded;
  size_t at = (count + 1) * sizeof *offsets;
  if (!tarn_is_utf8(decoded + at, size - at)) return false;
  for (size_t i = 0; i < count; i++) {
    offsets[i] = (uint32_t)at;
    const uint8_t *zero = (const uint8_t *)memchr(decoded + at, 0, size - at);
    if (!zero) return false;
    at = (size_t)(zero - decoded) + 1;
  }
  offsets[count] = (uint32_t)at;
  return at == size;
}

static tarn_status decode_text(tarn_reader *reader, const tarn_block *block, size_t count,
                               const void *model, tarn_buffer *decoded) {
  if (block->decoded_length < count || block->decoded_length > TARN_MAX_VALUES) {
    return tarn_fail_block(reader, block, "has the wrong decoded length");
  }
  size_t start = (count + 1) * sizeof(uint32_t);
  if (!tarn_buffer_reset(decoded, start + block->decoded_length)) return tarn_fail_memory(reader);
  tarn_tile tile = {TARN_TILE_BYTES,      1, block->decoded_length, 1, 0, NULL, NULL, NULL, NULL,
                    decoded->data + start};
  TARN_TRY(tarn_run_codec(reader, block, &tile, model));
  if (index_strings(decoded->data, count, decoded->size)) return TARN_OK;
  return tarn_fail_block(reader, block, "does not hold its number of strings in UTF-8");
}

static tarn_status decode_numbers(tarn_reader *reader, const tarn_block *block, tarn_tile tile,
                                  const tarn_run *run, bool has_cells, const void *model) {
  tarn_arena arena = {NULL};
  const tarn_cell **cells = TARN_TAKE(&arena, const tarn_cell *, tile.frames);
  if (!cells) return tarn_fail_memory(reader);
  for (size_t f = 0; f < tile.frames; f++) {
    const tarn_frame_row *row = &reader->set.rows[run->frames[f]];
    cells[f] = has_cells && row->flags & TARN_HAS_CELL ? &row->cell : NULL;
  }
  tile.cells = cells;
  tarn_status status = tarn_run_codec(reader, block, &tile, model);
  tarn_arena_free(&arena);
  return status;
}

tarn_status tarn_decode_tile(tarn_reader *reader, const tarn_set_channel *channel,
                             const tarn_run *run, const tarn_tile_entry *entry,
                             tarn_buffer *decoded) {
  const tarn_channel *about = &channel->about;
  tarn_tile tile = {type_of(about->type, run),
                    run->repeated ? 1 : run->frame_count,
                    entry->atom_count,
                    about->components,
                    run->resolution,
                    NULL,
                    NULL,
                    NULL,
                    NULL,
                    NULL};
  /* The model comes first, since reading it replaces the payload in memory. */
  const tarn_codec *codec = tarn_codec_of(entry->codec);
  const void *model = NULL;
  if (codec && entry->model) TARN_TRY(tarn_load_model(reader, codec, entry->model, &model));

  tarn_block block;
  TARN_TRY(read_tile_block(reader, channel, run, entry, &block));
  TARN_TRY(tarn_find_codec(reader, &block, tile.type, &codec));
  if (about->type == TARN_TEXT)
    return decode_text(reader, &block, tarn_value_count(&tile), model, decoded);

  size_t size = tarn_value_count(&tile) * tarn_value_size(tile.type);
  if (block.decoded_length != size)
    return tarn_fail_block(reader, &block, "has the wrong decoded length");
  if (!tarn_buffer_reset(decoded, size)) return tarn_fail_memory(reader);
  tile.values = decoded->data;
  return decode_numbers(reader, &block, tile, run, strcmp(about->unit, reader->set.cell_unit) == 0,
                        model);
}
