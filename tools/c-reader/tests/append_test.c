/* Appends to an archive that is cut at many places, and to each archive named as an argument. */
#include "random_frames.h"

#include <stdio.h>
#include <stdlib.h>

enum { SEED = 6, FRAMES = 8 };

static void save(const char *path, const uint8_t *bytes, size_t size) {
  FILE *file = fopen(path, "wb");
  CHECK(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
}

static uint8_t *copy_of(memory_file file) {
  uint8_t *bytes = malloc(file.size + 1);
  CHECK(bytes);
  return memcpy(bytes, file.bytes, file.size);
}

static tarn_status open_to_append(const char *path, tarn_writer **writer) {
  tarn_writer_options options = {.mode = TARN_APPEND, .frames_per_set = 3};
  return tarn_open_writer(path, &options, writer);
}

static void complete(const char *path, uint64_t frames) {
  tarn_writer *writer;
  CHECK(open_to_append(path, &writer) == TARN_OK && set_random_precisions(writer, SEED) == TARN_OK);
  while (tarn_written_frames(writer) < frames)
    CHECK(write_random_frame(writer, SEED, tarn_written_frames(writer)) == TARN_OK);
  CHECK(tarn_finish(writer) == TARN_OK);
  tarn_free_writer(writer);
}

static void test_cuts(void) {
  remove("whole.tarn");
  complete("whole.tarn", 4);
  size_t closed = load("whole.tarn").size;
  complete("whole.tarn", FRAMES);
  size_t size = load("whole.tarn").size;
  uint8_t *bytes = copy_of(load("whole.tarn"));
  complete("whole.tarn", FRAMES);
  CHECK(load("whole.tarn").size == size); /* Nothing to add changes nothing. */

  const size_t near[] = {0, closed - 81, closed - 1, size - 81};
  for (size_t i = 0; i < 60; i++) {
    size_t cut = i < 40 ? near[i / 10] + i % 10 : size * (i - 39) / 21;
    char path[32];
    snprintf(path, sizeof path, "cut-%zu.tarn", i);
    save(path, bytes, cut);
    complete(path, FRAMES);
    check_random_frames(path, SEED, FRAMES);
    CHECK(cut < closed || memcmp(load(path).bytes, bytes, closed) == 0);
  }

  /* Damage is not a cut, whether in the footer or in a tile after the last closing. */
  for (size_t unfinished = 0; unfinished < 2; unfinished++) {
    size_t kept = size - unfinished, place = unfinished ? size - 400 : size - 20;
    bytes[place] ^= 1;
    save("damaged.archive", bytes, kept);
    tarn_writer *writer;
    CHECK(open_to_append("damaged.archive", &writer) == TARN_CORRUPT);
    tarn_free_writer(writer);
    CHECK(load("damaged.archive").size == kept);
    bytes[place] ^= 1;
  }
  free(bytes);
}

static void test_foreign(const char *source) {
  char path[300];
  snprintf(path, sizeof path, "continued-%s", strrchr(source, '/') + 1);
  memory_file file = load(source);
  uint8_t *bytes = copy_of(file);
  save(path, bytes, file.size);
  tarn_writer *writer;
  bool opened = open_to_append(path, &writer) == TARN_OK;
  uint64_t before = tarn_written_frames(writer);
  if (opened) {
    const int64_t mark = 17;
    const void *values[] = {&mark};
    tarn_channel channel = {"mark", "1", TARN_I64, 1, false, true, 0};
    tarn_frame frame = {.channel_count = 1, .channels = &channel};
    CHECK(tarn_write_frame(writer, &frame, values) == TARN_OK && tarn_finish(writer) == TARN_OK);
    tarn_reader *reader;
    int64_t found = 0;
    CHECK(tarn_open(path, &reader) == TARN_OK && tarn_is_closed(reader));
    CHECK(tarn_read_values(reader, before, "mark", NULL, 0, TARN_I64, &found, 1) == TARN_OK &&
          found == mark);
    tarn_close(reader);
  }
  tarn_free_writer(writer);
  CHECK(opened || !tarn_has_codec(1) || !tarn_has_codec(2)); /* Its topology may need a library. */
  CHECK(memcmp(load(path).bytes, bytes, file.size) == 0);
  free(bytes);
}

int main(int argc, char **argv) {
  test_cuts();
  for (int i = 1; i < argc; i++) test_foreign(argv[i]);
  return 0;
}
