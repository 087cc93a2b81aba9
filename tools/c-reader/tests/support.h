#ifndef TARN_TEST_SUPPORT_H
#define TARN_TEST_SUPPORT_H

#include "../src/support/exact.h"
#include "tarn.h"

#define CHECK(condition) ((condition) ? (void)0 : fail(#condition, __FILE__, __LINE__))

_Noreturn void fail(const char *condition, const char *file, int line);

/* Names the file in messages of failure. */
void about(const char *path);

/* Seeded random numbers. A seed also names the trial in messages of failure. */
void start_trial(size_t seed);
uint32_t below(size_t limit);

/* Bytes that a reader reads through its callback. */
typedef struct memory_file {
  const uint8_t *bytes;
  size_t size;
  size_t reads, failing_read; /* The read of that number fails, counting from 1. */
} memory_file;

/* The bytes last until the next call, which also names the file in messages of failure. */
memory_file load(const char *path);
tarn_status open_memory(memory_file *file, tarn_reader **reader);

#endif
