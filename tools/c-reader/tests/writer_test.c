/* What the writer refuses, and what it does at the format's limits. */
#include "random_frames.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "../src/writer/sha256.h"

static const tarn_channel positions = {"positions", "nm", TARN_F32, 3, true, true, 0};

static tarn_writer *start(const char *path, tarn_write_mode mode) {
  about(path);
  if (mode == TARN_CREATE) remove(path);
  tarn_writer_options options = {mode, TARN_CODEC_DEFAULT, 0, false, "test"};
  tarn_writer *writer;
  CHECK(tarn_open_writer(path, &options, &writer) == TARN_OK);
  return writer;
}

static void finish(tarn_writer *writer) {
  CHECK(tarn_finish(writer) == TARN_OK && tarn_failed_checks(writer) == 0);
  CHECK(tarn_flush(writer) == TARN_BAD_ARGUMENT);
  tarn_free_writer(writer);
}

static tarn_status write_one(tarn_writer *writer, tarn_channel channel, uint64_t atoms,
                             const void *values) {
  tarn_frame frame = {.atom_count = atoms, .channel_count = 1, .channels = &channel};
  return tarn_write_frame(writer, &frame, &values);
}

static uint64_t frames_in(const char *path) {
  tarn_reader *reader;
  CHECK(tarn_open(path, &reader) == TARN_OK);
  uint64_t count = tarn_frame_count(reader);
  tarn_close(reader);
  return count;
}

static bool metadata_has(const char *path, const char *text) {
  tarn_reader *reader;
  const char *json;
  size_t size;
  CHECK(tarn_open(path, &reader) == TARN_OK && tarn_read_metadata(reader, &json, &size) == TARN_OK);
  bool found = strstr(json, text) != NULL;
  tarn_close(reader);
  return found;
}

static void test_sha256(void) {
  for (int portable = 0; portable < 2; portable++) {
    tarn_sha256 hash;
    uint8_t digest[32], letters[1000];
    tarn_sha256_start(&hash);
    if (portable) hash.accelerated = false;
    tarn_sha256_digest(&hash, digest);
    CHECK(memcmp(digest, "\xe3\xb0\xc4\x42\x98\xfc\x1c\x14", 8) == 0);
    memset(letters, 'a', sizeof letters);
    for (size_t i = 0; i < 1000; i++) {
      tarn_sha256_add(&hash, letters, i);
      tarn_sha256_add(&hash, letters, 1000 - i);
    }
    tarn_sha256_digest(&hash, digest);
    CHECK(memcmp(digest, "\xcd\xc7\x6e\x5c\x99\x14\xfb\x92", 8) == 0);
  }
}

static void test_modes_and_lock(void) {
  const float xyz[3] = {1, 2, 3};
  tarn_writer *writer = start("modes.archive", TARN_CREATE), *second;
  CHECK(write_one(writer, positions, 1, xyz) == TARN_OK && frames_in("modes.archive") == 0);
  CHECK(tarn_flush(writer) == TARN_OK && frames_in("modes.archive") == 1);
  for (int mode = TARN_CREATE; mode <= TARN_APPEND; mode++) {
    tarn_writer_options options = {.mode = (tarn_write_mode)mode};
    CHECK(tarn_open_writer("modes.archive", &options, &second) == TARN_IO_ERROR);
    CHECK(errno == (mode == TARN_CREATE ? EEXIST : EBUSY));
    CHECK(tarn_flush(second) == TARN_BAD_ARGUMENT);
    tarn_free_writer(second);
  }
  finish(writer);

  for (int keep = 0; keep < 2; keep++) {
    writer = start("modes.archive", TARN_REPLACE);
    for (int i = 0; i < 40; i++) CHECK(write_one(writer, positions, 1, xyz) == TARN_OK);
    CHECK(frames_in("modes.archive") == 1 && frames_in("modes.archive.1.part") == 32);
    keep ? finish(writer) : tarn_free_writer(writer);
    CHECK(frames_in("modes.archive") == (keep ? 40 : 1) && !fopen("modes.archive.1.part", "rb"));
  }
}

static void test_a_refused_frame_leaves_no_trace(void) {
  const float xyz[3] = {1, 2, 3};
  const char *not_utf8[] = {"\xff", "", ""};
  tarn_writer *writer = start("refused.archive", TARN_CREATE);
  tarn_channel pair[2] = {positions, positions};
  const void *values[] = {xyz, xyz};
  tarn_frame frame = {
      .atom_count = 1, .has_time = true, .time_unit = "ps", .channel_count = 1, .channels = pair};
  CHECK(tarn_write_frame(writer, &frame, values) == TARN_OK);
  frame.time_unit = "fs";
  CHECK(tarn_write_frame(writer, &frame, values) == TARN_BAD_ARGUMENT);
  frame.has_time = false;
  frame.channel_count = 2;
  CHECK(tarn_set_precision(writer, "id", 0.1) == TARN_OK);
  CHECK(tarn_set_precision(writer, "ghost", 0.1) == TARN_OK);
  pair[0].name = "ghost";
  const tarn_channel wrong[] = {{"ghost", "nm", TARN_F32, 3, true, true, 0},
                                {"positions", "angstrom", TARN_F32, 3, true, true, 0},
                                {"positions", "nm", TARN_I32, 3, true, true, 0},
                                {"positions", "nm", TARN_F32, 3, false, true, 0},
                                {"", "nm", TARN_F32, 3, true, true, 0},
                                {"a", NULL, TARN_F32, 3, true, true, 0},
                                {"a", "1", TARN_F32, 0, true, true, 0},
                                {"id", "1", TARN_I32, 1, true, true, 0},
                                {"a", "1", TARN_TEXT, 3, true, true, 0}};
  for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++) {
    pair[1] = wrong[i];
    values[1] = wrong[i].type == TARN_TEXT ? (const void *)not_utf8 : xyz;
    CHECK(tarn_write_frame(writer, &frame, values) == TARN_BAD_ARGUMENT);
  }
  CHECK(write_one(writer, positions, 1, NULL) == TARN_BAD_ARGUMENT);
  CHECK(write_one(writer, positions, INT64_MAX, xyz) == TARN_BAD_ARGUMENT);
  CHECK(tarn_set_precision(writer, "positions", -1) == TARN_BAD_ARGUMENT);
  CHECK(tarn_write_attachment(writer, "a", "x", 1) == TARN_OK);
  CHECK(tarn_write_attachment(writer, "a", "y", 1) == TARN_BAD_ARGUMENT);
  finish(writer);
  CHECK(frames_in("refused.archive") == 1 && !metadata_has("refused.archive", "ghost"));
}

static void test_documents(void) {
  static const char *const topologies[] = {
      "",
      "[]",
      "{",
      "{}x",
      "{\"a\":01}",
      "{\"a\":1,}",
      "{\"a\":\"\xff\"}",
      "{\"a\":1,\"\\u0061\":2}",
      "{\"a\":NaN}",
      "{\"\\udc00\":1}",
      "{\"a\":\"\\ud800\"}",
      "{\"molecules\":null}",
      "{\"groups\":[{\"molecule\":0,\"copies\":1}]}",
      "{\"molecules\":[{}],\"groups\":[{\"molecule\":0,\"copies\":1.0}]}",
      "{\"molecules\":[{\"bonds\":[[0,1]]}]}",
      "{\"molecules\":[{\"chains\":[{\"residues\":[{\"number\":9223372036854775808}]}]}]}",
      "{\"molecules\":[{\"chains\":[{\"residues\":[{\"atoms\":[{\"mass\":1e999}]}]}]}]}"};
  static const char *const additions[] = {
      "{\"channels\":[]}", "{\"user\":{\"a\":1}}", "{\"sources\":[{\"name\":\"a\"}]}",
      "{\"sources\":[{\"name\":\"a\",\"format\":\"b\",\"sha256\":\"00\"}]}",
      "{\"losses\":[{\"channel\":\"a\",\"method\":\"b\",\"promise\":\"bound\",\"amount\":-1e-9}]}"};
  tarn_writer *writer = start("documents.archive", TARN_CREATE);
  for (size_t i = 0; i < sizeof topologies / sizeof *topologies; i++)
    CHECK(tarn_write_topology(writer, topologies[i], strlen(topologies[i])) == TARN_BAD_ARGUMENT);
  for (size_t i = 0; i < sizeof additions / sizeof *additions; i++)
    CHECK(tarn_add_metadata(writer, additions[i], strlen(additions[i])) == TARN_BAD_ARGUMENT);
  char long_number[1100] = "{\"a\":";
  memset(long_number + 5, '1', 1001);
  strcat(long_number, "}");
  CHECK(tarn_add_metadata(writer, long_number, strlen(long_number)) == TARN_BAD_ARGUMENT);
  const char *added =
      " {\"mine\": [12345678901234567890123, {}], \"user\": {\"\\ud83c\\udf0a\": \"old\"}} ";
  CHECK(tarn_add_metadata(writer, added, strlen(added)) == TARN_OK);
  CHECK(tarn_write_topology(writer, "{}", 2) == TARN_OK);
  finish(writer);

  writer = start("documents.archive", TARN_APPEND);
  CHECK(tarn_write_topology(writer, "{}", 2) == TARN_OK);
  CHECK(tarn_write_topology(writer, "{\"groups\":[]}", 13) == TARN_BAD_ARGUMENT);
  CHECK(tarn_set_key(writer, "🌊", "new") == TARN_OK);
  finish(writer);
  CHECK(metadata_has("documents.archive", "\"mine\":[12345678901234567890123, {}]"));
  CHECK(metadata_has("documents.archive", "\"user\":{\"\\ud83c\\udf0a\":\"new\"}"));
}

static void test_text_beyond_one_tile(void) {
  enum { SIZE = 1500000 };
  char *long_text = calloc(3 * SIZE, 1);
  CHECK(long_text);
  memset(long_text, 'x', 3 * SIZE - 1);
  const char *end = long_text + 2 * SIZE, *texts[] = {end, end + 1, "", end + 2, end + 3};
  tarn_channel notes = {"notes", "1", TARN_TEXT, 1, true, true, 0};
  tarn_writer *writer = start("text.tarn", TARN_CREATE);
  CHECK(write_one(writer, notes, 1, &long_text) == TARN_BAD_ARGUMENT);
  CHECK(write_one(writer, notes, 5, texts) == TARN_OK);
  for (int i = 0; i < 4; i++) CHECK(write_one(writer, notes, 1, texts + i + (i > 1)) == TARN_OK);
  finish(writer);
  tarn_reader *reader;
  const char *text;
  size_t size;
  CHECK(tarn_open("text.tarn", &reader) == TARN_OK);
  CHECK(tarn_read_text(reader, 0, "notes", NULL, 0, &text, &size) == TARN_OK &&
        size == 4 * SIZE - 5);
  CHECK(tarn_read_text(reader, 4, "notes", NULL, 0, &text, &size) == TARN_OK && size == SIZE - 3);
  tarn_close(reader);
  free(long_text);
}

static void test_index_of_three_levels(void) {
  enum { SETS = 128 * 128 + 130 };
  remove("deep.tarn");
  tarn_writer_options options = {.frames_per_set = 1};
  tarn_writer *writer;
  CHECK(tarn_open_writer("deep.tarn", &options, &writer) == TARN_OK);
  tarn_frame frame = {.has_step = true};
  for (; frame.step > -SETS; frame.step--) CHECK(tarn_write_frame(writer, &frame, NULL) == TARN_OK);
  finish(writer);
  tarn_reader *reader;
  CHECK(tarn_open("deep.tarn", &reader) == TARN_OK);
  for (int64_t i = 0; i < SETS; i += 61) {
    uint64_t ordinal;
    CHECK(tarn_find_step(reader, -i, -i, &ordinal) == TARN_OK && ordinal == (uint64_t)i);
  }
  tarn_close(reader);
}

int main(void) {
  test_sha256();
  test_modes_and_lock();
  test_a_refused_frame_leaves_no_trace();
  test_documents();
  test_text_beyond_one_tile();
  test_index_of_three_levels();
  return 0;
}
