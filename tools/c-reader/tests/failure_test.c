/* Fails each allocation, and each read, in turn. The reader has to report it and stay usable. The
 * linker sends the allocations here. */
#include "exercise.h"

enum { MOST_TRIALS = 60 };

static size_t allocations, failing_allocation;

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *old, size_t size);

void *__wrap_malloc(size_t size) {
  return ++allocations == failing_allocation ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size) {
  return ++allocations == failing_allocation ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *old, size_t size) {
  return ++allocations == failing_allocation ? NULL : __real_realloc(old, size);
}

static unsigned run(memory_file file, size_t allocation, size_t read, size_t *reads) {
  allocations = 0;
  failing_allocation = allocation;
  file.failing_read = read;
  unsigned statuses = exercise(&file);
  failing_allocation = 0;
  *reads = file.reads;
  return statuses;
}

int main(int argc, char **argv) {
  size_t reported = 0;
  for (int i = 1; i < argc; i++) {
    memory_file file = load(argv[i]);
    size_t reads, ignored;
    unsigned usual = run(file, 0, 0, &reads) | 1u << TARN_NOT_FOUND;
    for (size_t n = allocations < MOST_TRIALS ? allocations : MOST_TRIALS; n > 0; n--) {
      unsigned unusual = run(file, n, 0, &ignored) & ~usual;
      CHECK(unusual == 0 || unusual == 1u << TARN_NO_MEMORY); /* The cache can do without. */
      reported += unusual != 0;
    }
    for (size_t n = reads < MOST_TRIALS ? reads : MOST_TRIALS; n > 0; n--) {
      CHECK((run(file, 0, n, &ignored) & ~usual) == 1u << TARN_IO_ERROR);
    }
  }
  CHECK(reported > 10 * (size_t)argc);
  return 0;
}
