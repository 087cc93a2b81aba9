#ifndef TARN_DUMP_ARCHIVE_H
#define TARN_DUMP_ARCHIVE_H

#include "selection.h"

/* Prints the keys of the outer object, each followed by a comma, up to the first fault. */
tarn_status print_archive(tarn_reader *reader, const selection *wanted);

#endif
