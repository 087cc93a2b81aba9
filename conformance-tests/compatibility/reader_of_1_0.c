/* A program for version 1.0 of the library. It calls every function of that header on each archive
 * that it is given, and prints all that it learns, so that two libraries can be compared. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tarn.h"

enum { MOST_FRAMES = 40, MOST_VALUES = 1 << 20 };

static double values[MOST_VALUES];

static bool succeeds(const char *call, tarn_status status) {
  printf("\n%s: %d %s", call, (int)status, tarn_status_name(status));
  return status == TARN_OK;
}

/* FNV-1a, with the signature of a tarn_sink. */
static bool add_to_hash(void *hash, const void *bytes, size_t length) {
  for (size_t i = 0; i < length; i++)
    *(uint32_t *)hash = (*(uint32_t *)hash ^ ((const uint8_t *)bytes)[i]) * 16777619u;
  return true;
}

static void print_hash(const void *bytes, size_t length) {
  uint32_t hash = 1;
  add_to_hash(&hash, bytes, length);
  printf(" %zu %08" PRIx32, length, hash);
}

static void print_channel(tarn_reader *reader, uint64_t ordinal, const tarn_channel *channel,
                          const tarn_range *atoms, uint64_t atom_count) {
  printf("\n%s %s %d %" PRIu32 " %d %d %a", channel->name, channel->unit, (int)channel->type,
         channel->components, channel->varies_by_atom, channel->varies_by_frame,
         channel->resolution);
  size_t ranges = atoms != NULL, count = (size_t)atom_count * channel->components, size;
  const char *name = channel->name, *text;
  if (channel->type == TARN_TEXT) {
    if (succeeds("text", tarn_read_text(reader, ordinal, name, atoms, ranges, &text, &size)))
      print_hash(text, size);
    return;
  }
  if (count > MOST_VALUES) return;
  const tarn_type types[] = {channel->type, TARN_F64};
  for (size_t i = 0; i < 2; i++)
    if (succeeds("values",
                 tarn_read_values(reader, ordinal, name, atoms, ranges, types[i], values, count)))
      print_hash(values, count * (types[i] == TARN_F32 || types[i] == TARN_I32 ? 4 : 8));
  if (succeeds("grid", tarn_read_grid(reader, ordinal, name, atoms, ranges, (void *)values, count)))
    print_hash(values, count * 4);
}

static void print_frame(tarn_reader *reader, uint64_t ordinal) {
  /* The guard shows a library that takes the structure to be longer. */
  struct {
    tarn_frame frame;
    uint8_t guard[64];
  } room = {0};
  const tarn_frame *frame = &room.frame;
  if (!succeeds("frame", tarn_read_frame(reader, ordinal, &room.frame))) return;
  printf(" %" PRIu64 " %s %s", frame->atom_count, frame->time_unit, frame->cell_unit);
  print_hash(room.guard, sizeof room.guard);
  if (frame->has_cell) {
    print_hash(frame->cell, sizeof frame->cell);
    print_hash(frame->origin, sizeof frame->origin);
    print_hash(frame->periodic, sizeof frame->periodic);
  }
  for (size_t i = 0; i < frame->channel_count; i++) {
    const tarn_channel *channel = &frame->channels[i];
    tarn_range half = {frame->atom_count / 4, frame->atom_count / 2};
    print_channel(reader, ordinal, channel, NULL, channel->varies_by_atom ? frame->atom_count : 1);
    if (channel->varies_by_atom) print_channel(reader, ordinal, channel, &half, half.count);
  }
  uint64_t found;
  if (frame->has_step && succeeds("step", tarn_find_step(reader, frame->step, frame->step, &found)))
    printf(" %" PRId64 " %" PRIu64, frame->step, found);
  if (frame->has_time && succeeds("time", tarn_find_time(reader, frame->time, frame->time, &found)))
    printf(" %a %" PRIu64, frame->time, found);
}

static void print_archive(tarn_reader *reader) {
  uint64_t frames = tarn_frame_count(reader);
  printf(" %" PRIu64 " frames, closed %d", frames, tarn_is_closed(reader));
  succeeds("ending", tarn_check_ending(reader));
  const char *json;
  size_t size;
  if (succeeds("metadata", tarn_read_metadata(reader, &json, &size))) print_hash(json, size + 1);
  if (succeeds("topology", tarn_read_topology(reader, &json, &size))) print_hash(json, size + 1);
  const tarn_attachment *attachments = tarn_attachments(reader, &size);
  for (size_t i = 0; i < size; i++) {
    uint32_t hash = 1;
    if (succeeds("attachment", tarn_read_attachment(reader, i, add_to_hash, &hash)))
      printf(" %s %" PRIu64 " %08" PRIx32, attachments[i].name, attachments[i].size, hash);
  }
  tarn_set_cache_limit(reader, 1 << 24);
  for (uint64_t ordinal = 0; ordinal < frames && ordinal < MOST_FRAMES; ordinal++)
    print_frame(reader, ordinal);
  print_frame(reader, frames);
  printf(", with a message: %d", strlen(tarn_message(reader)) > 0);
}

static bool read_file(void *file, uint64_t offset, void *buffer, size_t length) {
  return fseek(file, (long)offset, SEEK_SET) == 0 && fread(buffer, 1, length, file) == length;
}

int main(int argc, char **argv) {
  printf("codecs: %d %d", tarn_has_codec(5), tarn_has_codec(40000));
  for (int i = 1; i < argc; i++) {
    tarn_reader *reader;
    if (succeeds(argv[i], tarn_open(argv[i], &reader))) print_archive(reader);
    tarn_close(reader);

    FILE *file = fopen(argv[i], "rb");
    if (!file || fseek(file, 0, SEEK_END) != 0) return EXIT_FAILURE;
    tarn_source source = {argv[i], (uint64_t)ftell(file), read_file, file};
    if (succeeds("source", tarn_open_source(&source, &reader))) print_frame(reader, 0);
    tarn_close(reader);
    fclose(file);
  }
  return puts("") < 0;
}
