#include "run_writer.h"

/* Far below the format's limit, so that a tile is encoded and checked within the cache, and a
 * reader of some atoms can pass over most tiles. With a power of two, the frames of a tile would
 * compete for the same cache lines. */
enum { TILE_VALUES = 100000 };

typedef struct run {
  const tarn_waiting_channel *channel;
  const tarn_slab *slabs;
  size_t frame_count;
  bool repeated;
} run;

/* The longest run that starts at the slab `first`. */
static run run_at(const tarn_waiting_channel *channel, size_t first) {
  const tarn_channel *about = &channel->about;
  run r = {channel, TARN_ITEMS(tarn_slab, channel->slabs) + first, 1, true};
  size_t most = TARN_COUNT(tarn_slab, channel->slabs) - first, bytes = r.slabs->size;
  for (; r.frame_count < most; r.frame_count++) {
    const tarn_slab *next = &r.slabs[r.frame_count];
    if (next->atom_count != r.slabs->atom_count || next->resolution != r.slabs->resolution) break;
    bytes += next->size;
    if (r.repeated && next->offset == r.slabs->offset) continue;
    /* Text is split by atoms only where one frame of it is too much for a tile. */
    if (!about->varies_by_frame || (r.frame_count + 1) * about->components > TILE_VALUES ||
        (about->type == TARN_TEXT && bytes > TARN_MAX_VALUES)) {
      break;
    }
    r.repeated = false;
  }
  r.repeated = r.repeated && (r.frame_count > 1 || !about->varies_by_frame);
  return r;
}

static tarn_status encode(tarn_set_draft *draft, const run *r, size_t first_atom, size_t atom_count,
                          const tarn_tile *tile) {
  tarn_bytes *out = &draft->writer->tile_payloads;
  const uint8_t header[TARN_HEADER_SIZE] = {0};
  tarn_put(out, header, sizeof header);
  size_t start = out->buffer.size;
  const size_t leading[] = {draft->channel_index, r->slabs->frame, r->frame_count, first_atom,
                            atom_count};
  for (size_t i = 0; i < sizeof leading / sizeof *leading; i++) tarn_put_varint(out, leading[i]);
  tarn_encoded_tile encoded = {atom_count, 0, tarn_value_count(tile) * tarn_value_size(tile->type),
                               0};
  TARN_TRY(tarn_encode_tile(draft->writer, tile, r->slabs, out, &encoded.codec));
  encoded.stored_length = out->buffer.size - start;
  return tarn_buffer_append(&draft->tiles, &encoded, sizeof encoded)
             ? TARN_OK
             : tarn_refuse_memory(draft->writer);
}

static tarn_status encode_numbers(tarn_set_draft *draft, const run *r) {
  static const tarn_tile_type types[] = {TARN_TILE_F32, TARN_TILE_F64, TARN_TILE_I32,
                                         TARN_TILE_I64};
  const tarn_channel *about = &r->channel->about;
  tarn_tile tile;
  memset(&tile, 0, sizeof tile);
  tile.resolution = r->slabs->resolution;
  tile.type = tile.resolution != 0 ? TARN_TILE_GRID : types[about->type];
  tile.frames = r->repeated ? 1 : r->frame_count;
  tile.components = about->components;
  size_t atoms = r->slabs->atom_count, most = TILE_VALUES / (tile.frames * tile.components);
  size_t atom_size = tile.components * tarn_value_size(tile.type);
  for (size_t first = 0; first < atoms; first += tile.atoms) {
    tile.atoms = atoms - first < most ? atoms - first : most;
    tile.values = r->channel->values.buffer.data + r->slabs->offset + first * atom_size;
    TARN_TRY(encode(draft, r, first, tile.atoms, &tile));
  }
  return TARN_OK;
}

static tarn_status encode_text(tarn_set_draft *draft, const run *r) {
  size_t atoms = r->slabs->atom_count;
  if (atoms == 0) return TARN_OK;
  tarn_buffer *gathered = &draft->writer->gathered;
  gathered->size = 0;
  for (size_t f = 0; f < (r->repeated ? 1 : r->frame_count); f++) {
    const uint8_t *values = r->channel->values.buffer.data + r->slabs[f].offset;
    if (!tarn_buffer_append(gathered, values, r->slabs[f].size))
      return tarn_refuse_memory(draft->writer);
  }
  tarn_tile tile = {TARN_TILE_BYTES, 1, gathered->size, 1, 0, NULL, NULL, NULL, NULL,
                    gathered->data};
  if (gathered->size <= TARN_MAX_VALUES) return encode(draft, r, 0, atoms, &tile);

  for (size_t first = 0, end = 0; first < atoms; first = end) {
    const char *text = (const char *)tile.values;
    for (tile.atoms = 0; end < atoms; end++) {
      size_t size = tile.atoms;
      for (size_t c = 0; c < r->channel->about.components; c++) size += strlen(text + size) + 1;
      if (size > TARN_MAX_VALUES) break;
      tile.atoms = size;
    }
    TARN_TRY(encode(draft, r, first, end - first, &tile));
    tile.values = (char *)tile.values + tile.atoms;
  }
  return TARN_OK;
}

static tarn_status put_run(tarn_set_draft *draft, const run *r) {
  size_t first_tile = TARN_COUNT(tarn_encoded_tile, draft->tiles);
  TARN_TRY(r->channel->about.type == TARN_TEXT ? encode_text(draft, r) : encode_numbers(draft, r));
  size_t end_tile = TARN_COUNT(tarn_encoded_tile, draft->tiles);

  tarn_bytes *table = &draft->table;
  bool on_grid = r->slabs->resolution != 0;
  tarn_put_varint(table, r->frame_count);
  for (size_t f = 0; f < r->frame_count; f++) draft->words[f] = r->slabs[f].frame;
  tarn_put_column(table, draft->words, r->frame_count);
  tarn_put_u8(table, (r->repeated ? 1u : 0) | (on_grid ? 2u : 0));
  if (on_grid) tarn_put_u64(table, tarn_f64_bits(r->slabs->resolution));
  tarn_put_varint(table, end_tile - first_tile);
  for (size_t i = first_tile; i < end_tile; i++) {
    const tarn_encoded_tile *tile = TARN_ITEMS(tarn_encoded_tile, draft->tiles) + i;
    tarn_put_varint(table, tile->atom_count);
    tarn_put_varint(table, tile->codec);
    tarn_put_varint(table, 0); /* No model. */
    tarn_put_varint(table, tile->stored_length);
  }
  return TARN_OK;
}

tarn_status tarn_put_runs(tarn_set_draft *draft, const tarn_waiting_channel *channel) {
  size_t slab_count = TARN_COUNT(tarn_slab, channel->slabs), run_count = 0;
  for (size_t first = 0; first < slab_count; first += run_at(channel, first).frame_count)
    run_count++;
  tarn_put_varint(&draft->table, run_count);
  for (size_t first = 0; first < slab_count;) {
    run r = run_at(channel, first);
    TARN_TRY(put_run(draft, &r));
    first += r.frame_count;
  }
  return TARN_OK;
}
