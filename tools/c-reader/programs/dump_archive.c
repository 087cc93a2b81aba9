#include "dump_archive.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "../src/support/crc32c.h"
#include "../src/support/memory.h"
#include "json.h"

enum { MOST_PRINTED = 24 };

typedef struct values {
  const void *data; /* NULL if the channel is not wanted. */
  size_t count, text_size;
} values;

static const char *boolean(bool value) {
  return value ? "true" : "false";
}

static size_t width_of(tarn_type type) {
  return type == TARN_F64 || type == TARN_I64 ? 8 : 4;
}

static tarn_status read_channel(tarn_reader *reader, uint64_t ordinal, const tarn_channel *channel,
                                range_list atoms, uint64_t atom_count, tarn_arena *arena,
                                values *result) {
  if (!channel->varies_by_atom) {
    atoms.ranges = NULL;
    atom_count = 1;
  }
  if (atom_count > SIZE_MAX / channel->components) return TARN_NO_MEMORY;
  result->count = (size_t)atom_count * channel->components;
  const char *text = NULL;
  if (channel->type == TARN_TEXT) {
    tarn_status status = tarn_read_text(reader, ordinal, channel->name, atoms.ranges, atoms.count,
                                        &text, &result->text_size);
    if (status != TARN_OK) return status;
  }
  void *data = text ? tarn_arena_take(arena, result->text_size, 1)
                    : tarn_arena_take(arena, result->count, width_of(channel->type));
  if (!data) return TARN_NO_MEMORY;
  result->data = data;
  if (!text)
    return tarn_read_values(reader, ordinal, channel->name, atoms.ranges, atoms.count,
                            channel->type, data, result->count);
  memcpy(data, text, result->text_size);
  return TARN_OK;
}

static void print_channel(const tarn_channel *channel, const values *own) {
  static const char *const types[] = {"f32", "f64", "i32", "i64", "text"};
  print_string(channel->name);
  printf(":{\"type\":\"%s\",\"components\":%" PRIu32 ",\"unit\":", types[channel->type],
         channel->components);
  print_string(channel->unit);
  printf(",\"varies_by_atom\":%s,\"varies_by_frame\":%s,", boolean(channel->varies_by_atom),
         boolean(channel->varies_by_frame));
  if (channel->type == TARN_TEXT) {
    print_strings((const char *)own->data, own->text_size, own->count, MOST_PRINTED);
  } else {
    print_numbers(own->data, own->count, width_of(channel->type), channel->type <= TARN_F64,
                  MOST_PRINTED);
  }
  putchar('}');
}

static void print_place(const tarn_frame *frame) {
  if (frame->has_step) printf(",\"step\":%" PRId64, frame->step);
  if (frame->has_time) {
    printf(",\"time\":\"%016" PRIx64 "\",\"time_unit\":", tarn_f64_bits(frame->time));
    print_string(frame->time_unit);
  }
  if (!frame->has_cell) return;
  printf(",\"cell\":{\"unit\":");
  print_string(frame->cell_unit);
  printf(",\"periodic\":[%s,%s,%s],\"vectors\":", boolean(frame->periodic[0]),
         boolean(frame->periodic[1]), boolean(frame->periodic[2]));
  print_doubles(frame->cell, 9);
  printf(",\"origin\":");
  print_doubles(frame->origin, 3);
  putchar('}');
}

/* Reads the whole frame first, so that a fault leaves no part of it in the output. */
static tarn_status print_frame(tarn_reader *reader, uint64_t ordinal, const selection *wanted,
                               bool first, tarn_arena *arena) {
  tarn_frame frame;
  tarn_status status = tarn_read_frame(reader, ordinal, &frame);
  if (status != TARN_OK) return status;
  values *all = TARN_TAKE(arena, values, frame.channel_count);
  tarn_range *clipped = TARN_TAKE(arena, tarn_range, wanted->atoms.count);
  if (!all || !clipped) return TARN_NO_MEMORY;
  uint64_t atom_count = clip_atoms(wanted, frame.atom_count, clipped);
  range_list atoms = {wanted->atoms.ranges ? clipped : NULL, wanted->atoms.count};
  for (size_t i = 0; i < frame.channel_count; i++) {
    if (!wants_channel(wanted, frame.channels[i].name)) continue;
    status = read_channel(reader, ordinal, &frame.channels[i], atoms, atom_count, arena, &all[i]);
    if (status != TARN_OK) return status;
  }

  printf("%s\n{\"ordinal\":%" PRIu64 ",\"atoms\":%" PRIu64, first ? "" : ",", ordinal, atom_count);
  print_place(&frame);
  printf(",\"channels\":{");
  for (size_t i = 0, printed = 0; i < frame.channel_count; i++) {
    if (!all[i].data) continue;
    if (printed++ > 0) putchar(',');
    print_channel(&frame.channels[i], &all[i]);
  }
  printf("}}");
  return TARN_OK;
}

static tarn_status print_frames(tarn_reader *reader, const selection *wanted) {
  tarn_range every = {0, tarn_frame_count(reader)};
  range_list frames = {&every, 1};
  if (wanted->frames.ranges) frames = wanted->frames;
  for (size_t i = 0; i < frames.count; i++) {
    for (uint64_t k = 0; k < frames.ranges[i].count; k++) {
      tarn_arena arena = {NULL};
      tarn_status status =
          print_frame(reader, frames.ranges[i].first + k, wanted, i == 0 && k == 0, &arena);
      tarn_arena_free(&arena);
      if (status != TARN_OK) return status;
    }
  }
  return wanted->frames.ranges ? TARN_OK : tarn_check_ending(reader);
}

static bool add_to_crc(void *crc, const void *bytes, size_t length) {
  *(uint32_t *)crc = tarn_crc32c(*(uint32_t *)crc, (const uint8_t *)bytes, length);
  return true;
}

static tarn_status print_attachments(tarn_reader *reader) {
  size_t count;
  const tarn_attachment *attachments = tarn_attachments(reader, &count);
  tarn_status status = TARN_OK;
  printf("\"attachments\":[");
  for (size_t i = 0; i < count; i++) {
    uint32_t crc = 0;
    status = tarn_read_attachment(reader, i, add_to_crc, &crc);
    if (status != TARN_OK) break;
    printf("%s{\"size\":%" PRIu64 ",\"crc32c\":\"%08" PRIx32 "\",\"name\":", i > 0 ? "," : "",
           attachments[i].size, crc);
    print_string(attachments[i].name);
    putchar('}');
  }
  printf("],");
  return status;
}

static tarn_status print_document(tarn_reader *reader, const char *key,
                                  tarn_status (*read)(tarn_reader *, const char **, size_t *)) {
  const char *json = "null";
  size_t size = 4;
  tarn_status status = read(reader, &json, &size);
  if (status != TARN_OK && status != TARN_NOT_FOUND) return status;
  printf("\"%s\":", key);
  fwrite(json, 1, size, stdout);
  putchar(',');
  return TARN_OK;
}

tarn_status print_archive(tarn_reader *reader, const selection *wanted) {
  printf("\"frames\":[");
  tarn_status status = print_frames(reader, wanted);
  printf("\n],");
  if (!wants_all(wanted)) return status;
  if (status == TARN_OK) status = print_document(reader, "metadata", tarn_read_metadata);
  if (status == TARN_OK) status = print_document(reader, "topology", tarn_read_topology);
  return status == TARN_OK ? print_attachments(reader) : status;
}
