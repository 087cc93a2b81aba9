/* Reads the values of one channel in one frame. */
#include "convert.h"

#include <inttypes.h>
#include <stdlib.h>

#include "../support/environment.h"
#include "index.h"
#include "tiles.h"

enum { MAX_TEXT = 1 << 30 };

typedef struct request {
  tarn_set_channel *channel;
  tarn_run *run;
  size_t stored_frame;
  const tarn_range *ranges;
  size_t range_count;
  tarn_range all;
  uint64_t value_count;
  tarn_conversion conversion;
  void *output;
} request;

static tarn_status refuse(tarn_reader *reader, const char *channel, const char *problem) {
  return tarn_fail(reader, TARN_BAD_ARGUMENT, "the channel '%s' %s", channel, problem);
}

static tarn_status prepare(tarn_reader *reader, uint64_t ordinal, const char *name,
                           const tarn_range *atoms, size_t range_count, request *r) {
  memset(r, 0, sizeof *r);
  TARN_TRY(tarn_seek(reader, ordinal));
  r->channel = tarn_channel_named(&reader->set, name);
  if (r->channel)
    r->run =
        tarn_run_holding(r->channel, (size_t)(ordinal - reader->set.first_frame), &r->stored_frame);
  if (!r->run)
    return tarn_fail(reader, TARN_NOT_FOUND, "frame %" PRIu64 " has no channel '%s'", ordinal,
                     name);
  if (r->run->repeated) r->stored_frame = 0;

  r->all.count = r->run->atom_count;
  r->ranges = atoms ? atoms : &r->all;
  r->range_count = atoms ? range_count : 1;
  for (size_t i = 0; i < r->range_count; i++) {
    tarn_range range = r->ranges[i];
    if (range.first > r->all.count || range.count > r->all.count - range.first ||
        r->value_count > INT64_MAX) {
      return tarn_fail(reader, TARN_BAD_ARGUMENT,
                       "the channel '%s' has only %" PRIu64 " atoms in frame %" PRIu64, name,
                       r->all.count, ordinal);
    }
    r->value_count += range.count * r->channel->about.components;
  }
  return TARN_OK;
}

static tarn_status copy(tarn_reader *reader, request *r, const uint8_t *decoded, size_t first,
                        size_t count) {
  if (r->channel->about.type != TARN_TEXT) {
    r->output = tarn_convert(r->conversion, decoded, first, count, r->output);
    return TARN_OK;
  }
  const uint32_t *offsets = (const uint32_t *)(const void *)decoded + first;
  size_t length = offsets[count] - offsets[0];
  if (length > MAX_TEXT - reader->text.size) {
    return tarn_fail(reader, TARN_NO_MEMORY,
                     "the text is longer than 1 GiB; read fewer atoms at a time");
  }
  return tarn_buffer_append(&reader->text, decoded + offsets[0], length) ? TARN_OK
                                                                         : tarn_fail_memory(reader);
}

/* The usual types go from the decoder straight into the caller's buffer. */
static tarn_status copy_from_decoder(tarn_reader *reader, request *r, const tarn_open_tile *tile,
                                     size_t first, size_t atoms) {
  tarn_conversion how = r->conversion;
  size_t count = atoms * tile->shape.components;
  if (how.from == how.to && (how.resolution == 0 || how.to == TARN_F32)) {
    float spacing = how.resolution == 0 ? 0 : 1 / (float)how.resolution;
    tile->frames->write(tile->decoder, first, atoms, spacing, r->output);
    r->output = (char *)r->output + count * tarn_size_of(how.to);
    return TARN_OK;
  }
  if (!tarn_buffer_reset(&reader->unconverted, count * tarn_value_size(tile->shape.type)))
    return tarn_fail_memory(reader);
  tile->frames->write(tile->decoder, first, atoms, 0, reader->unconverted.data);
  return copy(reader, r, reader->unconverted.data, 0, count);
}

static int compare_tile(const void *atom, const void *element) {
  const tarn_tile_entry *tile = (const tarn_tile_entry *)element;
  uint64_t wanted = *(const uint64_t *)atom;
  return (wanted >= tile->first_atom + tile->atom_count) - (wanted < tile->first_atom);
}

static tarn_status gather(tarn_reader *reader, request *r) {
  size_t components = r->channel->about.components;
  for (size_t i = 0; i < r->range_count; i++) {
    uint64_t atom = r->ranges[i].first, end = atom + r->ranges[i].count;
    if (atom == end) continue;
    tarn_tile_entry *tile = (tarn_tile_entry *)bsearch(&atom, r->run->tiles, r->run->tile_count,
                                                       sizeof *tile, compare_tile);
    for (; atom < end; tile++) {
      const tarn_open_tile *open = NULL;
      TARN_TRY(tarn_get_tile(reader, r->channel, r->run, tile, r->stored_frame, &open));
      size_t first = (size_t)(atom - tile->first_atom), count = tile->atom_count - first;
      if (count > end - atom) count = (size_t)(end - atom);
      size_t before = (r->stored_frame * tile->atom_count + first) * components;
      TARN_TRY(open->fills_values ? copy(reader, r, open->values.data, before, count * components)
                                  : copy_from_decoder(reader, r, open, first, count));
      atom += count;
    }
  }
  return TARN_OK;
}

static tarn_status gather_numbers(tarn_reader *reader, request *r, tarn_conversion conversion,
                                  void *values, size_t count) {
  if (count != r->value_count) {
    return tarn_fail(reader, TARN_BAD_ARGUMENT,
                     "the channel '%s' has %" PRIu64 " values for these atoms, not %zu",
                     r->channel->about.name, r->value_count, count);
  }
  r->conversion = conversion;
  r->output = values;
  tarn_environment host = tarn_enter_default_environment();
  tarn_status status = gather(reader, r);
  tarn_restore_environment(host);
  return status;
}

static tarn_status gather_as(tarn_reader *reader, request *r, tarn_type type, void *values,
                             size_t count) {
  tarn_conversion conversion = {r->channel->about.type, type, r->run->resolution};
  if (conversion.from == TARN_TEXT ||
      (type != conversion.from && type != TARN_F32 && type != TARN_F64)) {
    return refuse(reader, r->channel->about.name, "cannot be read as numbers of that type");
  }
  return gather_numbers(reader, r, conversion, values, count);
}

tarn_status tarn_read_values(tarn_reader *reader, uint64_t ordinal, const char *channel,
                             const tarn_range *atoms, size_t range_count, tarn_type type,
                             void *values, size_t count) {
  request r;
  TARN_TRY(prepare(reader, ordinal, channel, atoms, range_count, &r));
  return gather_as(reader, &r, type, values, count);
}

static bool is_of_series(const request *r, const tarn_series *series) {
  const tarn_channel *a = &r->channel->about, *b = &series->channel;
  return a->type == b->type && a->components == b->components && strcmp(a->unit, b->unit) == 0 &&
         a->varies_by_atom == b->varies_by_atom &&
         (!a->varies_by_atom || r->run->atom_count == series->atom_count);
}

tarn_status tarn_read_series(tarn_reader *reader, const tarn_series *series, uint64_t first,
                             uint64_t stride, size_t count, void *values) {
  for (uint64_t ordinal = first; count > 0; count--) {
    request r;
    TARN_TRY(prepare(reader, ordinal, series->channel.name, NULL, 0, &r));
    if (!is_of_series(&r, series)) {
      return tarn_fail(reader, TARN_BAD_ARGUMENT,
                       "the channel '%s' has another type, unit or shape in frame %" PRIu64,
                       series->channel.name, ordinal);
    }
    TARN_TRY(gather_as(reader, &r, series->type, values, (size_t)r.value_count));
    values = r.output;
    ordinal = stride > UINT64_MAX - ordinal ? UINT64_MAX : ordinal + stride;
  }
  return TARN_OK;
}

tarn_status tarn_find_end_of_run(tarn_reader *reader, uint64_t ordinal, const char *channel,
                                 uint64_t *last) {
  request r;
  TARN_TRY(prepare(reader, ordinal, channel, NULL, 0, &r));
  *last = reader->set.first_frame + r.run->frames[r.run->frame_count - 1];
  return TARN_OK;
}

tarn_status tarn_read_grid(tarn_reader *reader, uint64_t ordinal, const char *channel,
                           const tarn_range *atoms, size_t range_count, int32_t *points,
                           size_t count) {
  request r;
  TARN_TRY(prepare(reader, ordinal, channel, atoms, range_count, &r));
  if (r.run->resolution == 0) return refuse(reader, channel, "is on no grid in that frame");
  tarn_conversion conversion = {TARN_I32, TARN_I32, 0};
  return gather_numbers(reader, &r, conversion, points, count);
}

tarn_status tarn_read_text(tarn_reader *reader, uint64_t ordinal, const char *channel,
                           const tarn_range *atoms, size_t range_count, const char **text,
                           size_t *size) {
  request r;
  TARN_TRY(prepare(reader, ordinal, channel, atoms, range_count, &r));
  if (r.channel->about.type != TARN_TEXT) return refuse(reader, channel, "is not text");
  reader->text.size = 0;
  TARN_TRY(gather(reader, &r));
  *text = reader->text.size > 0 ? (const char *)reader->text.data : "";
  *size = reader->text.size;
  return TARN_OK;
}
