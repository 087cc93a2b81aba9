#include "support.h"

#include <stdio.h>
#include <stdlib.h>

static const char *current = "no file";

_Noreturn void fail(const char *condition, const char *file, int line) {
  fprintf(stderr, "%s:%d: %s is false, with %s\n", file, line, condition, current);
  abort();
}

void about(const char *path) {
  current = path;
}

memory_file load(const char *path) {
  static uint8_t bytes[1 << 26];
  current = path;
  FILE *file = fopen(path, "rb");
  CHECK(file);
  memory_file loaded = {bytes, fread(bytes, 1, sizeof bytes, file), 0, 0};
  CHECK(feof(file));
  fclose(file);
  return loaded;
}

static bool read_memory(void *context, uint64_t offset, void *buffer, size_t length) {
  memory_file *file = context;
  CHECK(offset <= file->size && length <= file->size - offset);
  memcpy(buffer, file->bytes + offset, length);
  return ++file->reads != file->failing_read;
}

tarn_status open_memory(memory_file *file, tarn_reader **reader) {
  tarn_source source = {"memory", file->size, read_memory, file};
  return tarn_open_source(&source, reader);
}

static uint64_t random_state;

void start_trial(size_t seed) {
  static char name[40];
  snprintf(name, sizeof name, "the seed %zu", seed);
  about(name);
  random_state = seed;
}

uint32_t below(size_t limit) {
  random_state = random_state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
  return (uint32_t)((random_state >> 33) % limit);
}
