/* A full disk, failing allocations, a failing sync and a faulty encoder. The linker sends the last
 * three here. */
#define _XOPEN_SOURCE 700

#include "random_frames.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>

#include "../src/writer/grid_pack_encoder.h"

enum { SEED = 6, FRAMES = 12 };

static size_t allocations, failing_allocation, failures;
static bool sync_fails, encoder_errs;

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *old, size_t size);
void __real_tarn_encode_grid_pack(const struct tarn_triple_kernels *kernels, const tarn_tile *tile,
                                  tarn_pack_rows rows, tarn_bytes *out);

static bool allocation_fails(void) {
  return !making_sample && ++allocations == failing_allocation && (errno = ENOMEM);
}

void *__wrap_malloc(size_t size) {
  return allocation_fails() ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size) {
  return allocation_fails() ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *old, size_t size) {
  return allocation_fails() ? NULL : __real_realloc(old, size);
}

int __wrap_fsync(int descriptor) {
  (void)descriptor;
  errno = EIO;
  return sync_fails ? -1 : 0;
}

void __wrap_tarn_encode_grid_pack(const struct tarn_triple_kernels *kernels, const tarn_tile *tile,
                                  tarn_pack_rows rows, tarn_bytes *out) {
  __real_tarn_encode_grid_pack(kernels, tile, rows, out);
  if (encoder_errs) out->buffer.data[out->buffer.size - 2] ^= 1;
}

static void limit_files_to(rlim_t size) {
  struct rlimit limit;
  CHECK(getrlimit(RLIMIT_FSIZE, &limit) == 0);
  limit.rlim_cur = size < limit.rlim_max ? size : limit.rlim_max;
  CHECK(setrlimit(RLIMIT_FSIZE, &limit) == 0);
}

/* After a failure the file has to be whole. Then the cause goes, and the call is tried again. */
static bool must_retry(const char *path, tarn_status status, tarn_status expected) {
  if (status == TARN_OK) return false;
  limit_files_to(RLIM_INFINITY);
  CHECK(status == expected && ++failures < 100000);
  tarn_reader *reader;
  if (tarn_open(path, &reader) == TARN_OK) {
    CHECK(tarn_check_ending(reader) == TARN_OK);
    check_random_frames(path, SEED, tarn_frame_count(reader));
  }
  tarn_close(reader);
  return true;
}

#define INSIST(call) \
  while (must_retry(path, call, expected)) continue

static void write_despite(const char *path, tarn_write_mode mode, uint64_t frames,
                          tarn_status expected) {
  static const char bytes[3000] = "attached";
  tarn_writer_options options = {.mode = mode, .frames_per_set = 5};
  tarn_writer *writer;
  for (tarn_status status; (status = tarn_open_writer(path, &options, &writer)) != TARN_OK;) {
    limit_files_to(RLIM_INFINITY);
    CHECK(status == expected && tarn_writer_message(writer)[0]);
    tarn_free_writer(writer);
  }
  INSIST(set_random_precisions(writer, SEED));
  INSIST(tarn_write_topology(writer, "{\"groups\":[]}", 13));
  INSIST(tarn_set_key(writer, "key", "value"));
  INSIST(tarn_write_attachment(writer, frames == FRAMES ? "last" : "first", bytes, sizeof bytes));
  for (uint64_t next = tarn_written_frames(writer); next < frames; next++) {
    INSIST(write_random_frame(writer, SEED, next));
    if (next == 7) INSIST(tarn_flush(writer));
  }
  INSIST(tarn_finish(writer));
  tarn_free_writer(writer);
}

static void test_full_disk(void) {
  signal(SIGXFSZ, SIG_IGN);
  remove("full.tarn");
  write_despite("full.tarn", TARN_APPEND, FRAMES, TARN_OK);
  size_t size = load("full.tarn").size;
  for (size_t room = 0; room < size; room += room < 200 || room > size - 400 ? 13 : size / 80) {
    remove("full.tarn");
    limit_files_to(room);
    write_despite("full.tarn", TARN_APPEND, FRAMES, TARN_IO_ERROR);
    limit_files_to(RLIM_INFINITY);
    check_random_frames("full.tarn", SEED, FRAMES);
  }
  CHECK(failures > 80);
}

static void test_allocations(void) {
  failures = 0;
  for (size_t n = 1, total = 2; n < total; n++) {
    remove("memory.tarn");
    allocations = 0;
    failing_allocation = n;
    write_despite("memory.tarn", TARN_APPEND, 2, TARN_NO_MEMORY);
    write_despite("memory.tarn", TARN_REPLACE, 3, TARN_NO_MEMORY);
    write_despite("memory.tarn", TARN_APPEND, FRAMES, TARN_NO_MEMORY);
    total = allocations;
    failing_allocation = 0;
    check_random_frames("memory.tarn", SEED, FRAMES);
  }
  CHECK(failures > 100);
}

static void test_a_failed_sync_is_final_and_replaces_nothing(void) {
  tarn_writer_options options = {.mode = TARN_REPLACE};
  tarn_writer *writer;
  CHECK(tarn_open_writer("full.tarn", &options, &writer) == TARN_OK);
  sync_fails = true;
  CHECK(tarn_flush(writer) == TARN_IO_ERROR);
  sync_fails = false;
  CHECK(tarn_finish(writer) == TARN_BAD_ARGUMENT);
  tarn_free_writer(writer);
  check_random_frames("full.tarn", SEED, FRAMES);
}

static void test_the_check_catches_a_faulty_encoder(void) {
  for (int skip = 0; skip < 2; skip++) {
    int32_t given[300], found[300];
    for (int i = 0; i < 300; i++) given[i] = i * i % 1000;
    const void *values[] = {given};
    tarn_channel channel = {"id", "1", TARN_I32, 1, true, true, 0};
    tarn_frame frame = {.atom_count = 300, .channel_count = 1, .channels = &channel};
    tarn_writer_options options = {
        .mode = TARN_REPLACE, .codec = TARN_CODEC_GRID_PACK, .skip_check = skip};
    tarn_writer *writer;
    encoder_errs = true;
    CHECK(tarn_open_writer("faulty.archive", &options, &writer) == TARN_OK);
    CHECK(tarn_write_frame(writer, &frame, values) == TARN_OK && tarn_finish(writer) == TARN_OK);
    CHECK(tarn_failed_checks(writer) == (skip ? 0 : 1));
    tarn_free_writer(writer);
    tarn_reader *reader;
    CHECK(tarn_open("faulty.archive", &reader) == TARN_OK);
    tarn_status status = tarn_read_values(reader, 0, "id", NULL, 0, TARN_I32, found, 300);
    CHECK((status == TARN_OK && memcmp(found, given, sizeof given) == 0) == !skip);
    tarn_close(reader);
  }
}

int main(void) {
  test_full_disk();
  test_allocations();
  test_a_failed_sync_is_final_and_replaces_nothing();
  test_the_check_catches_a_faulty_encoder();
  return 0;
}
