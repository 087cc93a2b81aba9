/* Stores the waiting frames as a frame table and its tiles (spec/container.md, "Frame table"). */
#include "run_writer.h"

#include "../container/index.h"

/* A column with the field at `offset` of each row that has `flag`. */
static void put_field(tarn_set_draft *draft, unsigned flag, size_t offset) {
  const tarn_buffer *rows = &draft->writer->set.rows;
  size_t count = 0;
  for (size_t i = 0; i < TARN_COUNT(tarn_frame_row, *rows); i++) {
    const tarn_frame_row *row = TARN_ITEMS(tarn_frame_row, *rows) + i;
    if ((row->flags & flag) == flag) memcpy(&draft->words[count++], (const char *)row + offset, 8);
  }
  tarn_put_column(&draft->table, draft->words, count);
}

static void put_rows(tarn_set_draft *draft) {
  const tarn_writer *writer = draft->writer;
  size_t count = TARN_COUNT(tarn_frame_row, writer->set.rows);
  uint64_t flags = 0;
  for (size_t i = 0; i < count; i++) flags |= TARN_ITEMS(tarn_frame_row, writer->set.rows)[i].flags;
  tarn_put_varint(&draft->table, writer->stored_frames);
  tarn_put_varint(&draft->table, count);
  tarn_put_string(&draft->table, flags & TARN_HAS_TIME ? writer->time_unit : "");
  tarn_put_string(&draft->table, flags & TARN_HAS_CELL ? writer->cell_unit : "");
  put_field(draft, 0, offsetof(tarn_frame_row, flags));
  put_field(draft, 0, offsetof(tarn_frame_row, atom_count));
  put_field(draft, TARN_HAS_STEP, offsetof(tarn_frame_row, step));
  put_field(draft, TARN_HAS_TIME, offsetof(tarn_frame_row, time));
  for (size_t i = 0; i < 12; i++) {
    size_t in_cell =
        i < 9 ? offsetof(tarn_cell, edges) + 8 * i : offsetof(tarn_cell, origin) + 8 * (i - 9);
    put_field(draft, TARN_HAS_CELL, offsetof(tarn_frame_row, cell) + in_cell);
  }
}

static tarn_status put_channels(tarn_set_draft *draft) {
  const tarn_writer *writer = draft->writer;
  tarn_put_varint(&draft->table, 0); /* No models. */
  tarn_put_varint(&draft->table, writer->set.channel_count);
  for (size_t i = 0; i < TARN_COUNT(tarn_waiting_channel, writer->channels); i++) {
    const tarn_waiting_channel *channel = TARN_ITEMS(tarn_waiting_channel, writer->channels) + i;
    const tarn_channel *about = &channel->about;
    if (channel->slabs.size == 0) continue;
    tarn_put_string(&draft->table, about->name);
    tarn_put_u8(&draft->table, about->type);
    tarn_put_u8(&draft->table,
                (about->varies_by_atom ? 1u : 0) | (about->varies_by_frame ? 2u : 0));
    tarn_put_varint(&draft->table, about->components);
    tarn_put_string(&draft->table, about->unit);
    TARN_TRY(tarn_put_runs(draft, channel));
    draft->channel_index++;
  }
  return TARN_OK;
}

static tarn_status emit_set(const tarn_set_draft *draft) {
  tarn_writer *writer = draft->writer;
  tarn_frame_set set;
  memset(&set, 0, sizeof set);
  set.first_frame = writer->stored_frames;
  set.frame_count = TARN_COUNT(tarn_frame_row, writer->set.rows);
  set.rows = TARN_ITEMS(tarn_frame_row, writer->set.rows);
  tarn_place place;
  TARN_TRY(tarn_emit_block(writer, TARN_FRAME_TABLE, &draft->table, &place));

  uint8_t *blocks = writer->tile_payloads.buffer.data;
  size_t size = 0;
  for (size_t i = 0; i < TARN_COUNT(tarn_encoded_tile, draft->tiles); i++) {
    const tarn_encoded_tile *tile = TARN_ITEMS(tarn_encoded_tile, draft->tiles) + i;
    TARN_TRY(tarn_make_header(writer, size, TARN_TILE, tile->codec,
                              blocks + size + TARN_HEADER_SIZE, tile->stored_length,
                              tile->decoded_length, blocks + size));
    size += TARN_HEADER_SIZE + tile->stored_length;
  }
  TARN_TRY(tarn_emit(writer, blocks, size));
  tarn_entry entry = tarn_entry_of(&set, place);
  return tarn_buffer_append(&writer->index, &entry, sizeof entry) ? TARN_OK
                                                                  : tarn_refuse_memory(writer);
}

static void empty_set(tarn_writer *writer) {
  writer->stored_frames = tarn_written_frames(writer);
  writer->set.rows.size = writer->set.slab_count = writer->set.channel_count = writer->set.size = 0;
  for (size_t i = 0; i < TARN_COUNT(tarn_waiting_channel, writer->channels); i++) {
    tarn_waiting_channel *channel = TARN_ITEMS(tarn_waiting_channel, writer->channels) + i;
    if (channel->slabs.size == 0) tarn_buffer_free(&channel->values.buffer);
    channel->slabs.size = channel->values.buffer.size = 0;
  }
}

tarn_status tarn_store_set(tarn_writer *writer) {
  size_t frames = TARN_COUNT(tarn_frame_row, writer->set.rows);
  if (frames == 0) return TARN_OK;
  TARN_TRY(tarn_fold_index(writer));
  TARN_TRY(tarn_store_metadata(writer));

  tarn_arena arena = {NULL};
  tarn_set_draft draft = {
      writer, {{NULL, 0, 0}, false}, {NULL, 0, 0}, TARN_TAKE(&arena, uint64_t, frames), 0};
  if (!draft.words) return tarn_refuse_memory(writer);
  tarn_cleared(&writer->tile_payloads);
  put_rows(&draft);
  tarn_status status = put_channels(&draft);
  tarn_progress start = writer->progress;
  if (status == TARN_OK) status = tarn_end_unit(writer, &start, emit_set(&draft));
  if (status == TARN_OK) empty_set(writer);
  tarn_buffer_free(&draft.table.buffer);
  tarn_buffer_free(&draft.tiles);
  tarn_arena_free(&arena);
  return status;
}
