/* Exercises each file that is named. */
#include "exercise.h"

int main(int argc, char **argv) {
  CHECK(argc > 1);
  for (int i = 1; i < argc; i++) {
    memory_file file = load(argv[i]);
    CHECK(!(exercise(&file) & (1u << TARN_IO_ERROR | 1u << TARN_NO_MEMORY)));
  }
  return 0;
}
