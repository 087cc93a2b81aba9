/* The libFuzzer target. Its build of the library ignores checksums. */
#include "exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  memory_file file = {bytes, size, 0, 0};
  exercise(&file);
  return 0;
}
