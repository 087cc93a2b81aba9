#include "index.h"

tarn_status tarn_read_frame(tarn_reader *reader, uint64_t ordinal, tarn_frame *frame) {
  TARN_TRY(tarn_seek(reader, ordinal));
  tarn_frame_set *set = &reader->set;
  size_t place = (size_t)(ordinal - set->first_frame);
  const tarn_frame_row *row = &set->rows[place];

  frame->atom_count = row->atom_count;
  frame->has_step = row->flags & TARN_HAS_STEP;
  frame->has_time = row->flags & TARN_HAS_TIME;
  frame->has_cell = row->flags & TARN_HAS_CELL;
  frame->step = row->step;
  memcpy(&frame->time, &row->time, sizeof frame->time);
  memcpy(frame->cell, row->cell.edges, sizeof frame->cell);
  memcpy(frame->origin, row->cell.origin, sizeof frame->origin);
  memcpy(frame->periodic, row->cell.periodic, sizeof frame->periodic);
  frame->time_unit = frame->has_time ? set->time_unit : "";
  frame->cell_unit = frame->has_cell ? set->cell_unit : "";

  frame->channels = set->present;
  frame->channel_count = 0;
  for (size_t i = 0, index; i < set->channel_count; i++) {
    const tarn_run *run = tarn_run_holding(&set->channels[i], place, &index);
    if (!run) continue;
    set->present[frame->channel_count] = set->channels[i].about;
    set->present[frame->channel_count++].resolution = run->resolution;
  }
  return TARN_OK;
}
