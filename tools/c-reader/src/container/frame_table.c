/* A frame table up to its channels. */
#include "block.h"

/* Reads a column that has a word for each frame with `flag`, into the field at `offset` of their
 * rows. Returns how many there are. */
static size_t read_field(tarn_fields *in, tarn_frame_set *set, unsigned flag, size_t offset,
                         uint64_t *words) {
  size_t count = 0;
  for (size_t i = 0; i < set->frame_count; i++) count += (set->rows[i].flags & flag) == flag;
  tarn_read_column(in, words, count);
  for (size_t i = 0; i < set->frame_count; i++) {
    if ((set->rows[i].flags & flag) == flag)
      memcpy((char *)&set->rows[i] + offset, words++, sizeof *words);
  }
  return count;
}

static void read_rows(tarn_fields *in, tarn_frame_set *set, uint64_t *words) {
  read_field(in, set, 0, offsetof(tarn_frame_row, flags), words);
  read_field(in, set, 0, offsetof(tarn_frame_row, atom_count), words);
  read_field(in, set, TARN_HAS_STEP, offsetof(tarn_frame_row, step), words);
  size_t times = read_field(in, set, TARN_HAS_TIME, offsetof(tarn_frame_row, time), words),
         cells = 0;
  for (size_t i = 0; i < 12; i++) {
    size_t in_cell =
        i < 9 ? offsetof(tarn_cell, edges) + 8 * i : offsetof(tarn_cell, origin) + 8 * (i - 9);
    cells = read_field(in, set, TARN_HAS_CELL, offsetof(tarn_frame_row, cell) + in_cell, words);
  }
  tarn_require(in,
               (times > 0) == (set->time_unit[0] != 0) && (cells > 0) == (set->cell_unit[0] != 0));

  for (size_t i = 0; i < set->frame_count; i++) {
    tarn_frame_row *row = &set->rows[i];
    tarn_require(
        in, row->flags < (row->flags & TARN_HAS_CELL ? 64u : 4u) && row->atom_count <= INT64_MAX);
    for (int edge = 0; edge < 3; edge++)
      row->cell.periodic[edge] = row->flags >> edge & TARN_PERIODIC_A;
  }
}

static bool read_models(tarn_fields *in, tarn_frame_set *set, uint64_t table_offset) {
  set->model_count = tarn_count(in, 1 << 19, 10);
  set->models = TARN_TAKE(&set->arena, tarn_model_reference, set->model_count);
  if (!set->models) return false;
  for (size_t i = 0; i < set->model_count; i++) {
    set->models[i].id = tarn_unsigned(in, 8);
    tarn_place place = tarn_read_place(in, table_offset);
    set->models[i].offset = place.offset;
    set->models[i].stored_length = place.stored_length;
  }
  return true;
}

static tarn_status parse(tarn_reader *reader, tarn_block *block, uint64_t first_frame,
                         tarn_frame_set *set) {
  tarn_fields *in = &block->payload;
  set->end = tarn_end_of(block->place);
  set->first_frame = tarn_varint_in(in, 0, INT64_MAX);
  set->frame_count = (size_t)tarn_varint_in(in, 1, TARN_MAX_LIST);
  tarn_require(in, set->first_frame + set->frame_count <= INT64_MAX);
  tarn_read_string(in, set->time_unit);
  tarn_read_string(in, set->cell_unit);

  uint64_t *words = TARN_TAKE(&set->arena, uint64_t, set->frame_count);
  set->rows = TARN_TAKE(&set->arena, tarn_frame_row, set->frame_count);
  if (!words || !set->rows) return tarn_fail_memory(reader);
  read_rows(in, set, words);
  if (!read_models(in, set, block->place.offset) || !tarn_read_channels(in, set, words))
    return tarn_fail_memory(reader);
  TARN_TRY(tarn_check_fields(reader, block));
  if (set->first_frame != first_frame)
    return tarn_fail_block(reader, block, "starts at the wrong frame");
  return tarn_check_end(reader, "frame set", block->place.offset, set->end);
}

tarn_status tarn_read_frame_table(tarn_reader *reader, tarn_block *block, uint64_t first_frame,
                                  tarn_frame_set *set) {
  memset(set, 0, sizeof *set);
  tarn_status status = parse(reader, block, first_frame, set);
  if (status != TARN_OK) {
    tarn_arena_free(&set->arena);
    memset(set, 0, sizeof *set);
  }
  return status;
}
