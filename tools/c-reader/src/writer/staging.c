/* Copies the values of one channel in one frame, in the form in which they are stored. */
#include "writer.h"

#include "../container/convert.h"
#include "../support/environment.h"
#include "../support/utf8.h"

static tarn_status stage_text(tarn_writer *writer, tarn_bytes *out, const tarn_channel *channel,
                              const char *const *strings, tarn_slab *slab) {
  for (size_t atom = 0; atom < slab->atom_count; atom++) {
    size_t start = slab->size;
    for (size_t c = 0; c < channel->components; c++) {
      const char *string = *strings++;
      size_t size = string ? strlen(string) + 1 : 0;
      if (!string || !tarn_is_utf8((const uint8_t *)string, size))
        return tarn_refuse(writer, TARN_BAD_ARGUMENT, "a text of '%s' is not UTF-8", channel->name);
      if (size > TARN_MAX_VALUES - (slab->size - start)) {
        return tarn_refuse(writer, TARN_BAD_ARGUMENT, "'%s' has over 4 MiB of text for one atom",
                           channel->name);
      }
      tarn_put(out, string, size);
      slab->size += size;
    }
  }
  return out->failed ? tarn_refuse_memory(writer) : TARN_OK;
}

/* The resolution as a run can state it, or 0. */
static double usable_resolution(tarn_type type, double resolution) {
  const double limit = 1267650600228229401496703205376.0; /* 2^100 */
  if (type > TARN_F64 || !tarn_is_within(resolution, 1 / limit, limit)) return 0;
  return type == TARN_F32 ? (float)resolution : resolution;
}

/* A buffer that grew frame by frame would copy a set's values twice over. */
static size_t frames_to_make_room_for(const tarn_writer *writer, const tarn_bytes *out,
                                      const tarn_channel *channel, size_t size) {
  enum { MOST_FRAMES = 32, MOST_BYTES = 1 << 19 };
  if (out->buffer.data || !channel->varies_by_frame || size > MOST_BYTES) return 1;
  return writer->options.frames_per_set < MOST_FRAMES ? writer->options.frames_per_set
                                                      : (size_t)MOST_FRAMES;
}

static tarn_status stage_numbers(tarn_writer *writer, tarn_bytes *out, const tarn_channel *channel,
                                 const void *values, double precision, tarn_slab *slab,
                                 double *bound) {
  size_t count = slab->atom_count * channel->components;
  slab->size = count * tarn_size_of(channel->type);
  uint8_t *room =
      tarn_room(out, slab->size * frames_to_make_room_for(writer, out, channel, slab->size));
  if (!room) return tarn_refuse_memory(writer);
  if (count == 0) return TARN_OK;

  tarn_environment host = tarn_enter_default_environment();
  double resolution =
      usable_resolution(channel->type, precision != 0 ? precision : channel->resolution);
  bool on_grid = resolution != 0 && tarn_to_grid(channel->type, values, count, resolution,
                                                 precision == 0, (int32_t *)(void *)room, bound);
  tarn_restore_environment(host);
  if (on_grid) {
    slab->resolution = resolution;
    slab->size = count * sizeof(int32_t);
  } else {
    memcpy(room, values, slab->size);
  }
  return TARN_OK;
}

tarn_status tarn_stage_values(tarn_writer *writer, tarn_waiting_channel *waiting,
                              const tarn_channel *channel, const void *values, double precision,
                              tarn_slab *slab, double *bound) {
  tarn_bytes *out = &waiting->values;
  slab->offset = out->buffer.size;
  tarn_status status = channel->type == TARN_TEXT
                           ? stage_text(writer, out, channel, (const char *const *)values, slab)
                           : stage_numbers(writer, out, channel, values, precision, slab, bound);
  out->buffer.size = slab->offset;
  out->failed = false;
  if (status != TARN_OK || waiting->slabs.size == 0 || slab->size == 0) return status;

  const tarn_slab *last =
      TARN_ITEMS(tarn_slab, waiting->slabs) + TARN_COUNT(tarn_slab, waiting->slabs) - 1;
  const uint8_t *data = out->buffer.data;
  if (last->size == slab->size && memcmp(data + last->offset, data + slab->offset, slab->size) == 0)
    slab->offset = last->offset;
  return TARN_OK;
}
