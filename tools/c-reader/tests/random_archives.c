/* Writes seeded random archives in the working folder, and checks that they read back.
 *
 *   random-archives write COUNT         SEED.tarn, and SEED.more with frames that could follow
 *   random-archives appended SEED       checks SEED.tarn after another program has added those
 */
#include "random_frames.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { MORE_FRAMES = 9 };

static uint64_t length_of(uint64_t seed) {
  uint64_t r = seed;
  return seed == 2 ? 300 : seed == 1 ? 0 : 1 + random_below(&r, 70);
}

static void add_documents(tarn_writer *writer, uint64_t seed, uint64_t ordinal) {
  /* The spaces and the unknown key would not survive a program that wrote the topology anew. */
  char topology[400];
  snprintf(
      topology, sizeof topology,
      "{ \"molecules\": [{\"name\": \"\\u00c5\", \"note\": 1e3, \"chains\": [{\"residues\": "
      "[{\"atoms\": [{\"mass\": 1.50}]}]}]}], \"groups\": [{\"molecule\": 0, \"copies\": %" PRIu64
      "}] }",
      random_atom_count(seed, 0));
  static uint8_t bytes[(1 << 22) + 5000];
  uint64_t r = seed ^ ordinal << 20;
  if (seed % 8 == 5) CHECK(tarn_write_topology(writer, topology, strlen(topology)) == TARN_OK);
  char name[40];
  snprintf(name, sizeof name, "after \"%" PRIu64 "\"", ordinal);
  CHECK(tarn_set_key(writer, name, "tab\t, é") == TARN_OK);
  size_t size = seed == 4 && ordinal == 0 ? sizeof bytes : (size_t)random_below(&r, 3) * 700;
  for (size_t i = 0; i < size; i++) bytes[i] = (uint8_t)random_below(&r, 1 + seed % 5);
  CHECK(tarn_write_attachment(writer, name, bytes, size) == TARN_OK);
}

/* In several sittings, some of which end without a closing. */
static void write_archive(const char *path, uint64_t seed, uint64_t first, uint64_t end) {
  static const uint32_t set_sizes[] = {0, 0, 1, 7, 65536};
  about(path);
  remove(path);
  uint64_t r = seed, next = first;
  do {
    tarn_writer_options options = {TARN_APPEND, (tarn_write_codec)random_below(&r, 4),
                                   seed == 2 ? 1 : set_sizes[random_below(&r, 5)], true, NULL};
    if (options.codec == TARN_CODEC_ZSTD && !tarn_has_codec(2)) options.codec = TARN_CODEC_DEFAULT;
    tarn_writer *writer;
    CHECK(tarn_open_writer(path, &options, &writer) == TARN_OK);
    CHECK(tarn_written_frames(writer) == next - first &&
          set_random_precisions(writer, seed) == TARN_OK);
    if (first == 0) add_documents(writer, seed, next);
    for (uint64_t count = 1 + random_below(&r, 2 * end + 1); count > 0 && next < end; count--)
      CHECK(write_random_frame(writer, seed, next++) == TARN_OK);
    CHECK((next == end || random_below(&r, 2) ? tarn_finish(writer) : tarn_flush(writer)) ==
          TARN_OK);
    tarn_free_writer(writer);
  } while (next < end);
}

int main(int argc, char **argv) {
  CHECK(argc == 3);
  uint64_t number = strtoull(argv[2], NULL, 10);
  bool writes = strcmp(argv[1], "write") == 0;
  for (uint64_t seed = writes ? 0 : number; seed < number + !writes; seed++) {
    char path[32], more[32];
    snprintf(path, sizeof path, "%" PRIu64 ".tarn", seed);
    snprintf(more, sizeof more, "%" PRIu64 ".more", seed);
    uint64_t length = length_of(seed);
    if (writes) write_archive(more, seed, length, length + MORE_FRAMES);
    if (writes) write_archive(path, seed, 0, length);
    check_random_frames(path, seed, writes ? length : length + MORE_FRAMES);
  }
  return 0;
}
