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

static bool list_cells(const tarn_reader *reader, const tarn_run *run, bool has_cells,
                       tarn_open_tile *tile) {
  if (!tarn_buffer_reset(&tile->cells, tile->shape.frames * sizeof(tarn_cell *))) return false;
  const tarn_cell **cells = (const tarn_cell **)(void *)tile->cells.data;
  for (size_t f = 0; f < tile->shape.frames; f++) {
    const tarn_frame_row *row = &reader->set.rows[run->frames[f]];
    cells[f] = has_cells && row->flags & TARN_HAS_CELL ? &row->cell : NULL;
  }
  tile->shape.cells = cells;
  return true;
}

void tarn_drop_decoder(tarn_open_tile *tile) {
  if (tile->frames) tile->frames->close(tile->decoder);
  if (tile->model) tile->model->users--;
  tile->frames = NULL;
  tile->decoder = NULL;
  tile->model = NULL;
}

/* The payload has to outlast the next block that is read, so the tile trades buffers with the
 * reader. */
static void adopt(tarn_reader *reader, const tarn_frame_codec *frames, tarn_kept_model *model,
                  tarn_open_tile *tile) {
  tarn_buffer payload = reader->block;
  reader->block = tile->payload;
  tile->payload = payload;
  if (model && !tile->model) model->users++;
  tile->model = model;
  tile->frames = frames;
  tile->fills_values = false;
  tile->decoded_frames = 0;
}

static size_t size_of_values(const tarn_tile *shape) {
  return tarn_value_count(shape) * tarn_value_size(shape->type);
}

tarn_status tarn_start_tile(tarn_reader *reader, const tarn_set_channel *channel,
                            const tarn_run *run, const tarn_tile_entry *entry,
                            tarn_open_tile *tile) {
  /* The model comes first, since reading it replaces the payload in memory. */
  const tarn_codec *codec = tarn_codec_of(entry->codec);
  tarn_kept_model *kept = NULL;
  if (codec && entry->model) TARN_TRY(tarn_load_model(reader, codec, entry->model, &kept));
  const tarn_channel *about = &channel->about;
  tarn_tile shape = {type_of(about->type, run), run->repeated ? 1 : run->frame_count,
                     entry->atom_count,         about->components,
                     run->resolution,           NULL,
                     kept ? kept->model : NULL, NULL,
                     &reader->codec_memory,     NULL};
  tarn_block *block = &tile->block;
  TARN_TRY(read_tile_block(reader, channel, run, entry, block));
  TARN_TRY(tarn_find_codec(reader, block, shape.type, &codec));
  if (tile->frames != codec->frames || tile->model != kept) tarn_drop_decoder(tile);
  tile->shape = shape;
  tile->fills_values = true;
  tile->decoded_frames = shape.frames;
  if (about->type == TARN_TEXT)
    return decode_text(reader, block, tarn_value_count(&shape), shape.model, &tile->values);

  if (block->decoded_length != size_of_values(&shape))
    return tarn_fail_block(reader, block, "has the wrong decoded length");
  if (!list_cells(reader, run, strcmp(about->unit, reader->set.cell_unit) == 0, tile))
    return tarn_fail_memory(reader);
  if (codec->frames) {
    adopt(reader, codec->frames, kept, tile);
    return TARN_OK;
  }
  if (!tarn_buffer_reset(&tile->values, block->decoded_length)) return tarn_fail_memory(reader);
  tile->shape.values = tile->values.data;
  return tarn_run_codec(reader, block, &tile->shape, shape.model);
}

tarn_status tarn_reach_frame(tarn_reader *reader, tarn_open_tile *tile, size_t frame) {
  const tarn_tile *shape = &tile->shape;
  if (!tile->fills_values && frame + 1 < tile->decoded_frames) {
    if (!tarn_buffer_reset(&tile->values, size_of_values(shape))) return tarn_fail_memory(reader);
    tile->fills_values = true;
    tile->decoded_frames = 0;
  }
  tarn_fault fault = NULL;
  if (tile->decoded_frames == 0)
    fault = tile->frames->start(shape, tile->block.payload, &tile->decoder);
  for (; !fault && tile->decoded_frames <= frame; tile->decoded_frames++) {
    fault = tile->frames->next(tile->decoder);
    if (fault || !tile->fills_values) continue;
    uint8_t *row = tile->values.data + size_of_values(shape) / shape->frames * tile->decoded_frames;
    tile->frames->write(tile->decoder, 0, shape->atoms, 0, row);
  }
  return fault ? tarn_fail_codec(reader, &tile->block, fault) : TARN_OK;
}
