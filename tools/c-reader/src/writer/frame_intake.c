/* Takes a frame into the waiting set, whole or not at all. */
#include "schemas.h"

#include <stdlib.h>

/* A set ends at these, which keeps memory bounded and its table within the format's limits. */
enum { SET_BYTES = 1 << 25, SET_SLABS = 1 << 17 };

typedef struct staged {
  size_t channel; /* Among the writer's. */
  tarn_slab slab;
  double bound;
} staged;

/* The frame so far. The metadata is copied only if the frame has something to add to it. */
typedef struct intake {
  tarn_writer *writer;
  staged *channels;
  tarn_bytes metadata;
  bool edits;
} intake;

static tarn_bytes *metadata_of(intake *in) {
  const tarn_buffer *current = &in->writer->metadata.buffer;
  if (!in->edits) tarn_put(&in->metadata, current->data, current->size);
  in->edits = true;
  return &in->metadata;
}

static tarn_waiting_channel *channel_at(tarn_writer *writer, size_t index) {
  return TARN_ITEMS(tarn_waiting_channel, writer->channels) + index;
}

static tarn_status take_unit(intake *in, const char *key, const char *known, const char *unit) {
  TARN_TRY(tarn_check_name(in->writer, key, unit));
  return strcmp(known, unit) == 0 ? TARN_OK
                                  : tarn_describe_unit(in->writer, metadata_of(in), key, unit);
}

static tarn_status check_channel(tarn_writer *writer, const tarn_channel *channel, uint64_t atoms,
                                 const void *values) {
  TARN_TRY(tarn_check_name(writer, "a channel's name", channel->name));
  TARN_TRY(tarn_check_name(writer, "a channel's unit", channel->unit));
  const char *problem = NULL;
  if ((unsigned)channel->type > TARN_TEXT) {
    problem = "has an unknown type";
  } else if (channel->components < 1 || channel->components > UINT16_MAX) {
    problem = "needs 1 to 65,535 components";
  } else if (atoms > SIZE_MAX / 16 / channel->components) {
    problem = "has more values than memory can hold";
  } else if (atoms > 0 && !values) {
    problem = "has no values";
  }
  if (!problem) return TARN_OK;
  return tarn_refuse(writer, TARN_BAD_ARGUMENT, "the channel '%s' %s", channel->name, problem);
}

static bool same_channel(const tarn_channel *a, const tarn_channel *b) {
  return a->type == b->type && a->components == b->components && strcmp(a->unit, b->unit) == 0 &&
         a->varies_by_atom == b->varies_by_atom && a->varies_by_frame == b->varies_by_frame;
}

/* Frames mostly list their channels alike, so the search starts at the channel's own place. */
static tarn_status find_channel(intake *in, const tarn_channel *channel, size_t place) {
  tarn_writer *writer = in->writer;
  size_t count = TARN_COUNT(tarn_waiting_channel, writer->channels);
  for (size_t i = 0; i < count; i++) {
    size_t index = in->channels[place].channel = (place + i) % count;
    const tarn_channel *known = &channel_at(writer, index)->about;
    if (strcmp(known->name, channel->name) != 0) continue;
    for (size_t earlier = 0; earlier < place; earlier++) {
      if (in->channels[earlier].channel == index)
        return tarn_refuse(writer, TARN_BAD_ARGUMENT, "the frame has '%s' twice", channel->name);
    }
    return same_channel(known, channel) ? TARN_OK
                                        : tarn_describe_channel(writer, metadata_of(in), channel);
  }
  TARN_TRY(tarn_describe_channel(writer, metadata_of(in), channel));
  tarn_waiting_channel added;
  memset(&added, 0, sizeof added);
  added.about = *channel;
  added.about.name = tarn_keep_string(&writer->arena, channel->name);
  added.about.unit = tarn_keep_string(&writer->arena, channel->unit);
  in->channels[place].channel = count;
  bool kept = added.about.name && added.about.unit &&
              tarn_buffer_append(&writer->channels, &added, sizeof added);
  return kept ? TARN_OK : tarn_refuse_memory(writer);
}

static double precision_of(const tarn_writer *writer, const char *channel) {
  const tarn_precision *all = TARN_ITEMS(tarn_precision, writer->precisions);
  for (size_t i = 0; i < TARN_COUNT(tarn_precision, writer->precisions); i++) {
    if (strcmp(all[i].channel, channel) == 0) return all[i].resolution;
  }
  return 0;
}

/* Room for one more item, so that adding it cannot fail. */
static bool reserve(tarn_buffer *buffer, const void *item, size_t size) {
  if (!tarn_buffer_append(buffer, item, size)) return false;
  buffer->size -= size;
  return true;
}

static tarn_status stage_channel(intake *in, const tarn_frame *frame, size_t place,
                                 const void *values) {
  tarn_writer *writer = in->writer;
  const tarn_channel *channel = &frame->channels[place];
  uint64_t atoms = channel->varies_by_atom ? frame->atom_count : 1;
  TARN_TRY(check_channel(writer, channel, atoms, values));
  TARN_TRY(find_channel(in, channel, place));
  double precision = precision_of(writer, channel->name);
  if (precision != 0 && channel->type > TARN_F64) {
    return tarn_refuse(writer, TARN_BAD_ARGUMENT, "'%s' has a precision, but is not f32 or f64",
                       channel->name);
  }
  staged *own = &in->channels[place];
  tarn_waiting_channel *waiting = channel_at(writer, own->channel);
  own->slab.frame = TARN_COUNT(tarn_frame_row, writer->set.rows);
  own->slab.atom_count = (size_t)atoms;
  TARN_TRY(tarn_stage_values(writer, waiting, channel, values, precision, &own->slab, &own->bound));
  if (own->bound >
      (own->slab.resolution == waiting->recorded_resolution ? waiting->recorded_bound : 0))
    tarn_describe_rounding(metadata_of(in), channel, own->slab.resolution, own->bound);
  return reserve(&waiting->slabs, &own->slab, sizeof own->slab) ? TARN_OK
                                                                : tarn_refuse_memory(writer);
}

static tarn_frame_row row_of(const tarn_frame *frame) {
  tarn_frame_row row;
  memset(&row, 0, sizeof row);
  row.atom_count = frame->atom_count;
  row.step = frame->step;
  memcpy(&row.time, &frame->time, sizeof row.time);
  row.flags = (frame->has_step ? (unsigned)TARN_HAS_STEP : 0) |
              (frame->has_time ? (unsigned)TARN_HAS_TIME : 0);
  if (!frame->has_cell) return row;
  row.flags |= TARN_HAS_CELL;
  for (int edge = 0; edge < 3; edge++)
    row.flags |= frame->periodic[edge] ? (unsigned)TARN_PERIODIC_A << edge : 0;
  memcpy(row.cell.edges, frame->cell, sizeof frame->cell);
  memcpy(row.cell.origin, frame->origin, sizeof frame->origin);
  return row;
}

static tarn_status stage_frame(intake *in, const tarn_frame *frame, const void *const *values) {
  tarn_writer *writer = in->writer;
  if (frame->has_time) TARN_TRY(take_unit(in, "time_unit", writer->time_unit, frame->time_unit));
  if (frame->has_cell) TARN_TRY(take_unit(in, "cell_unit", writer->cell_unit, frame->cell_unit));
  for (size_t i = 0; i < frame->channel_count; i++)
    TARN_TRY(stage_channel(in, frame, i, values[i]));
  tarn_frame_row row = row_of(frame);
  if (!reserve(&writer->set.rows, &row, sizeof row)) return tarn_refuse_memory(writer);
  return in->edits ? tarn_adopt_metadata(writer, &in->metadata) : TARN_OK;
}

/* All that this needs is reserved. */
static void commit_frame(const intake *in, const tarn_frame *frame) {
  tarn_writer *writer = in->writer;
  writer->set.rows.size += sizeof(tarn_frame_row);
  if (frame->has_time) strcpy(writer->time_unit, frame->time_unit);
  if (frame->has_cell) strcpy(writer->cell_unit, frame->cell_unit);
  for (size_t i = 0; i < frame->channel_count; i++) {
    const staged *own = &in->channels[i];
    tarn_waiting_channel *waiting = channel_at(writer, own->channel);
    writer->set.channel_count += waiting->slabs.size == 0;
    writer->set.slab_count++;
    waiting->slabs.size += sizeof own->slab;
    bool is_new = own->slab.offset == waiting->values.buffer.size;
    /* Padded, so that doubles after an odd number of grid points are aligned. */
    size_t padding = waiting->about.type == TARN_F64 ? own->slab.size % 8 : 0;
    if (is_new) waiting->values.buffer.size += own->slab.size + padding;
    if (is_new || waiting->about.varies_by_frame) writer->set.size += own->slab.size;
    if (own->bound == 0) continue;
    if (own->slab.resolution != waiting->recorded_resolution) waiting->recorded_bound = 0;
    if (own->bound > waiting->recorded_bound) waiting->recorded_bound = own->bound;
    waiting->recorded_resolution = own->slab.resolution;
  }
}

void tarn_forget_channels(tarn_writer *writer, size_t count) {
  for (size_t i = count; i < TARN_COUNT(tarn_waiting_channel, writer->channels); i++) {
    tarn_buffer_free(&channel_at(writer, i)->slabs);
    tarn_buffer_free(&channel_at(writer, i)->values.buffer);
  }
  writer->channels.size = count * sizeof(tarn_waiting_channel);
}

static bool is_full(const tarn_writer *writer, size_t more_channels) {
  const tarn_waiting_set *set = &writer->set;
  size_t frames = TARN_COUNT(tarn_frame_row, set->rows);
  return frames >= writer->options.frames_per_set || set->size >= SET_BYTES ||
         set->slab_count >= SET_SLABS ||
         (set->channel_count + more_channels) * (frames + 1) > TARN_MAX_VALUES;
}

tarn_status tarn_write_frame(tarn_writer *writer, const tarn_frame *frame,
                             const void *const *values) {
  TARN_TRY(tarn_check_usable(writer));
  if (!frame || (frame->channel_count > 0 && (!frame->channels || !values)))
    return tarn_refuse(writer, TARN_BAD_ARGUMENT, "the frame, its channels or its values are NULL");
  if (frame->channel_count > TARN_MAX_CHANNELS || frame->atom_count > INT64_MAX)
    return tarn_refuse(writer, TARN_BAD_ARGUMENT, "the frame has too many channels or atoms");
  if (is_full(writer, frame->channel_count)) TARN_TRY(tarn_store_set(writer));

  intake in = {writer,
               (staged *)calloc(frame->channel_count + 1, sizeof(staged)),
               {{NULL, 0, 0}, false},
               false};
  if (!in.channels) return tarn_refuse_memory(writer);
  size_t known_channels = TARN_COUNT(tarn_waiting_channel, writer->channels);
  tarn_status status = stage_frame(&in, frame, values);
  if (status == TARN_OK) {
    commit_frame(&in, frame);
  } else {
    tarn_forget_channels(writer, known_channels);
  }
  tarn_buffer_free(&in.metadata.buffer);
  free(in.channels);
  if (status != TARN_OK || !is_full(writer, 0)) return status;
  /* The frame is taken. If its set cannot be stored, the next call tries again and reports it. */
  status = tarn_store_set(writer);
  return writer->usable ? TARN_OK : status;
}

tarn_status tarn_set_precision(tarn_writer *writer, const char *channel, double precision) {
  TARN_TRY(tarn_check_usable(writer));
  TARN_TRY(tarn_check_name(writer, "a channel's name", channel));
  bool ends = tarn_f64_bits(precision) << 1 == 0;
  if (!ends && !tarn_is_within(precision, 1e-30, 1e30))
    return tarn_refuse(writer, TARN_BAD_ARGUMENT, "a precision has to be from 1e-30 to 1e30");
  /* 1 / 0.00001 falls just short of the whole number that is meant. */
  double resolution = ends ? 0 : 1 / precision;
  double whole = resolution < 1e15 ? (double)(int64_t)(resolution + 0.5) : 0;
  if (tarn_is_within(resolution - whole, -1e-12 * whole, 1e-12 * whole)) resolution = whole;

  tarn_precision *all = TARN_ITEMS(tarn_precision, writer->precisions);
  for (size_t i = 0; i < TARN_COUNT(tarn_precision, writer->precisions); i++) {
    if (strcmp(all[i].channel, channel) != 0) continue;
    all[i].resolution = resolution;
    return TARN_OK;
  }
  tarn_precision added = {tarn_keep_string(&writer->arena, channel), resolution};
  bool kept = added.channel && tarn_buffer_append(&writer->precisions, &added, sizeof added);
  return kept ? TARN_OK : tarn_refuse_memory(writer);
}

uint64_t tarn_written_frames(const tarn_writer *writer) {
  return writer ? writer->stored_frames + TARN_COUNT(tarn_frame_row, writer->set.rows) : 0;
}
