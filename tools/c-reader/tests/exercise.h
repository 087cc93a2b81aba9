#ifndef TARN_TEST_EXERCISE_H
#define TARN_TEST_EXERCISE_H

#include "support.h"

/* Uses every function on an archive or a bare vector, carries on after faults, and checks that
 * different ways to the same values agree. Returns a bit for each status that came up. */
unsigned exercise(memory_file *file);

#endif
