/* What the conformance runner cannot see. It runs in the corpus's folder, and its argument is a
 * path for a scratch file. */
#define _FILE_OFFSET_BITS 64
#define _XOPEN_SOURCE 700

#include "support.h"

#include <fenv.h>
#include <math.h>
#include <stdio.h>

#include "../src/container/tiles.h"
#include "../src/support/crc32c.h"
#include "../src/support/fields.h"

static tarn_reader *open_path(const char *path) {
  tarn_reader *reader;
  CHECK(tarn_open(path, &reader) == TARN_OK);
  return reader;
}

static void checksums_agree(void) {
  CHECK(tarn_crc32c(0, (const uint8_t *)"123456789", 9) == 0xE3069283);
  uint8_t bytes[3300];
  for (size_t i = 0; i < sizeof bytes; i++) bytes[i] = (uint8_t)(i * i >> 3);
  for (size_t cut = 0; cut < sizeof bytes; cut += 7) {
    uint32_t front = tarn_crc32c_portable(0, bytes, cut);
    CHECK(tarn_crc32c_portable(front, bytes + cut, sizeof bytes - cut) ==
          tarn_crc32c(0, bytes, sizeof bytes));
  }
}

static void failed_open_says_why(void) {
  tarn_reader *reader;
  CHECK(tarn_open("missing.tarn", &reader) == TARN_IO_ERROR);
  CHECK(strstr(tarn_message(reader), "missing.tarn: cannot be opened") &&
        tarn_frame_count(reader) == 0);
  tarn_close(reader);
  CHECK(tarn_open(".", &reader) == TARN_IO_ERROR);
  tarn_close(reader);
  tarn_close(NULL);
}

static void wrong_arguments_are_refused(void) {
  tarn_reader *reader = open_path("0013-f32-positions.tarn");
  tarn_frame frame;
  CHECK(tarn_read_frame(reader, tarn_frame_count(reader), &frame) == TARN_BAD_ARGUMENT);
  CHECK(tarn_read_frame(reader, 0, &frame) == TARN_OK && frame.atom_count < 32);
  size_t count = 3 * (size_t)frame.atom_count, size;
  float values[96];
  int32_t points[96];
  const char *text;
  tarn_range beyond = {frame.atom_count, 1}, wrapping = {1, UINT64_MAX};
  CHECK(tarn_read_values(reader, 0, "positions", NULL, 0, TARN_F32, values, count) == TARN_OK);
  CHECK(tarn_read_values(reader, 0, "positions", NULL, 0, TARN_F32, values, count - 1) ==
        TARN_BAD_ARGUMENT);
  CHECK(tarn_read_values(reader, 0, "positions", NULL, 0, TARN_I32, points, count) ==
        TARN_BAD_ARGUMENT);
  CHECK(tarn_read_values(reader, 0, "positions", &beyond, 1, TARN_F32, values, 3) ==
        TARN_BAD_ARGUMENT);
  CHECK(tarn_read_values(reader, 0, "positions", &wrapping, 1, TARN_F32, values, 3) ==
        TARN_BAD_ARGUMENT);
  CHECK(tarn_read_values(reader, 0, "forces", NULL, 0, TARN_F32, values, count) == TARN_NOT_FOUND);
  CHECK(tarn_read_grid(reader, 0, "positions", NULL, 0, points, count) == TARN_BAD_ARGUMENT);
  CHECK(tarn_read_text(reader, 0, "positions", NULL, 0, &text, &size) == TARN_BAD_ARGUMENT);
  CHECK(tarn_read_attachment(reader, 0, NULL, NULL) == TARN_BAD_ARGUMENT);
  tarn_close(reader);
}

static void grid_points_give_the_values(void) {
  tarn_reader *reader = open_path("0022-f32-grid.tarn");
  tarn_frame frame;
  tarn_range atom = {1, 1};
  int32_t points[3];
  double values[3];
  CHECK(tarn_read_frame(reader, 0, &frame) == TARN_OK);
  CHECK(tarn_read_grid(reader, 0, "positions", &atom, 1, points, 3) == TARN_OK);
  CHECK(tarn_read_values(reader, 0, "positions", &atom, 1, TARN_F64, values, 3) == TARN_OK);
  for (int c = 0; c < 3; c++)
    CHECK(points[c] != 0 && lround(values[c] * frame.channels[0].resolution) == points[c]);
  tarn_close(reader);
}

static void only_needed_tiles_are_read_and_only_once(void) {
  memory_file file = load("0109-tiles-of-one-atom.tarn");
  tarn_reader *reader;
  tarn_frame frame;
  CHECK(open_memory(&file, &reader) == TARN_OK && tarn_read_frame(reader, 0, &frame) == TARN_OK);
  CHECK(file.reads == 4); /* The signature, the footer, the contents and the frame table. */
  tarn_range atoms[] = {{3, 1}, {1, 1}};
  float values[6];
  for (uint64_t ordinal = 0; ordinal < 2; ordinal++) {
    CHECK(tarn_read_values(reader, ordinal, "positions", atoms, 2, TARN_F32, values, 6) == TARN_OK);
    CHECK(file.reads == 6);
  }
  tarn_close(reader);
}

static void searches_find_the_first_match(const char *path) {
  tarn_reader *reader = open_path(path);
  tarn_frame frame, other;
  uint64_t found;
  CHECK(tarn_frame_count(reader) > 2);
  for (uint64_t ordinal = 0; ordinal < tarn_frame_count(reader); ordinal++) {
    CHECK(tarn_read_frame(reader, ordinal, &frame) == TARN_OK && frame.has_step && frame.has_time);
    CHECK(tarn_find_step(reader, frame.step, frame.step, &found) == TARN_OK && found == ordinal);
    CHECK(tarn_find_time(reader, frame.time, INFINITY, &found) == TARN_OK && found == ordinal);
    CHECK(tarn_read_frame(reader, 0, &other) == TARN_OK);
  }
  CHECK(tarn_find_step(reader, frame.step + 1, INT64_MAX, &found) == TARN_NOT_FOUND);
  CHECK(tarn_find_time(reader, NAN, NAN, &found) == TARN_NOT_FOUND);
  tarn_close(reader);
}

static void the_rounding_mode_of_the_host_is_kept_and_ignored(const char *path) {
  float values[2][6];
  tarn_range atoms = {0, 2};
  for (int i = 0; i < 2; i++) {
    int mode = i == 0 ? FE_UPWARD : FE_TONEAREST;
    tarn_reader *reader = open_path(path);
    fesetround(mode);
    CHECK(tarn_read_values(reader, 0, "positions", &atoms, 1, TARN_F32, values[i], 6) == TARN_OK);
    CHECK(fegetround() == mode);
    tarn_close(reader);
  }
  CHECK(memcmp(values[0], values[1], sizeof values[0]) == 0);
}

static void store(uint8_t *at, uint64_t value, int size) {
  for (int i = 0; i < size; i++) at[i] = (uint8_t)(value >> 8 * i);
}

/* Writes a header at its new place, and returns the place of the next. */
static uint64_t move_header(FILE *out, const uint8_t *original, uint64_t offset) {
  uint8_t header[32];
  memcpy(header, original, sizeof header);
  store(header + 8, offset, 8);
  store(header + 28, tarn_crc32c(0, header, 28), 4);
  CHECK(fseeko(out, (off_t)offset, SEEK_SET) == 0 && fwrite(header, 1, 32, out) == 32);
  return offset + 32 + tarn_load32(header + 16);
}

/* Puts 5 GiB of padding, as holes, after the first block of an unfinished archive. */
static void offsets_have_64_bits(const char *scratch) {
  memory_file file = load("0033-no-index.tarn");
  uint8_t padding[32] = {0xF3, 0x74, 0x62, 0x9C, 10};
  store(padding + 16, (UINT64_C(1) << 58) + (1 << 26), 8);
  FILE *out = fopen(scratch, "wb");
  CHECK(out && fwrite(file.bytes, 1, 8, out) == 8);
  for (uint64_t from = 8, to = 8, length; from < file.size; from += 32 + length) {
    length = tarn_load32(file.bytes + from + 16);
    to = move_header(out, file.bytes + from, to);
    CHECK(fwrite(file.bytes + from + 32, 1, length, out) == length);
    for (int i = 0; from == 8 && i < 80; i++) to = move_header(out, padding, to);
  }
  CHECK(fclose(out) == 0);

  tarn_reader *large = open_path(scratch), *small = open_path("0033-no-index.tarn");
  uint64_t last = tarn_frame_count(small) - 1;
  tarn_range atom = {0, 1};
  float values[2][3];
  CHECK(tarn_check_ending(large) == TARN_OK && tarn_frame_count(large) == last + 1);
  CHECK(tarn_read_values(large, last, "positions", &atom, 1, TARN_F32, values[0], 3) == TARN_OK);
  CHECK(tarn_read_values(small, last, "positions", &atom, 1, TARN_F32, values[1], 3) == TARN_OK);
  CHECK(memcmp(values[0], values[1], sizeof values[0]) == 0);
  tarn_close(large);
  tarn_close(small);
  remove(scratch);
}

static void count_warning(void *count, const char *warning) {
  CHECK(strstr(warning, "is damaged, so its second copy at byte"));
  ++*(int *)count;
}

static int warnings_of(const char *path) {
  tarn_reader *reader = open_path(path);
  int count = 0;
  tarn_on_warning(reader, count_warning, &count);
  for (int round = 0; round < 2; round++) {
    const char *json;
    size_t size;
    tarn_range atom = {0, 1};
    float values[3];
    tarn_read_metadata(reader, &json, &size);
    tarn_read_topology(reader, &json, &size);
    for (uint64_t i = 0; i < tarn_frame_count(reader); i++)
      tarn_read_values(reader, i, "positions", &atom, 1, TARN_F32, values, 3);
  }
  tarn_close(reader);
  return count;
}

static void a_second_copy_gives_one_warning(void) {
  CHECK(warnings_of("0800-model-with-a-later-copy.tarn") == 1);
  CHECK(warnings_of("0811-topology-with-a-damaged-last-piece.tarn") == 1);
  CHECK(warnings_of("0813-metadata-with-a-copy.tarn") == 1);
  CHECK(warnings_of("0805-model-whose-copy-is-damaged.tarn") == 0);
  CHECK(warnings_of("0036-model.tarn") == 0);
}

static void a_series_ends_at_a_frame_that_differs(void) {
  tarn_reader *reader = open_path("0030-several-sets.tarn"), *second;
  tarn_frame frame;
  CHECK(tarn_open_again(reader, &second) == TARN_OK &&
        tarn_read_frame(reader, 0, &frame) == TARN_OK);
  tarn_series series = {frame.channels[0], frame.atom_count, TARN_F64};
  size_t count = frame.atom_count * series.channel.components;
  double both[128], one[64];
  CHECK(count <= 64 && tarn_read_series(second, &series, 0, 2, 2, both) == TARN_OK);
  CHECK(tarn_read_values(second, 2, "positions", NULL, 0, TARN_F64, one, count) == TARN_OK);
  CHECK(memcmp(both + count, one, count * sizeof *one) == 0);
  CHECK(tarn_read_series(second, &series, 1, UINT64_MAX, 2, both) == TARN_BAD_ARGUMENT);

  tarn_series others[] = {series, series, series, series, series};
  others[0].atom_count++;
  others[1].channel.components++;
  others[2].channel.unit = "furlong";
  others[3].channel.type = TARN_I64;
  others[4].channel.varies_by_atom = false;
  for (size_t i = 0; i < 5; i++)
    CHECK(tarn_read_series(second, &others[i], 0, 1, 1, both) == TARN_BAD_ARGUMENT);
  tarn_close(second);
  CHECK(tarn_read_values(reader, 2, "positions", NULL, 0, TARN_F64, both, count) == TARN_OK);
  tarn_close(reader);
}

static void a_run_is_decoded_only_as_far_as_needed(const char *path) {
  memory_file file = load(path);
  tarn_reader *reader;
  uint64_t last;
  CHECK(open_memory(&file, &reader) == TARN_OK);
  CHECK(tarn_find_end_of_run(reader, 0, "positions", &last) == TARN_OK && last >= 3);
  const uint64_t frames[] = {1, 1, 3, 0, 2, 1}, decoded[] = {2, 2, 4, 1, 3, 3};
  size_t reads = 0;
  for (size_t i = 0; i < 6; i++) {
    tarn_range atom = {0, 1};
    double values[3];
    CHECK(tarn_read_values(reader, frames[i], "positions", &atom, 1, TARN_F64, values, 3) ==
          TARN_OK);
    const tarn_run *run = tarn_channel_named(&reader->set, "positions")->runs;
    CHECK(run->tiles[0].open->decoded_frames == decoded[i] && (i == 0 || file.reads == reads));
    reads = file.reads;
  }
  tarn_close(reader);
}

int main(int argc, char **argv) {
  CHECK(argc == 2);
  checksums_agree();
  failed_open_says_why();
  wrong_arguments_are_refused();
  grid_points_give_the_values();
  only_needed_tiles_are_read_and_only_once();
  searches_find_the_first_match("0033-no-index.tarn");
  searches_find_the_first_match("0118-uneven-index.tarn");
  the_rounding_mode_of_the_host_is_kept_and_ignored("0022-f32-grid.tarn");
  the_rounding_mode_of_the_host_is_kept_and_ignored("0036-model.tarn");
  a_second_copy_gives_one_warning();
  a_series_ends_at_a_frame_that_differs();
  a_run_is_decoded_only_as_far_as_needed("1525-molecular-fitted-water.tarn");
  a_run_is_decoded_only_as_far_as_needed("1644-molecular-float-water-f32.tarn");
  offsets_have_64_bits(argv[1]);
  return 0;
}
