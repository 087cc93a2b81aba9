/* The values of the canonical JSON (spec/conformance.md), on the standard output. */
#ifndef TARN_DUMP_JSON_H
#define TARN_DUMP_JSON_H

#include "tarn.h"

void print_string(const char *text);
void print_doubles(const void *values, size_t count);
/* The keys `count`, and `values` if there are at most `most` or else `crc32c`. */
void print_numbers(const void *values, size_t count, size_t width, bool floats, size_t most);
void print_strings(const char *text, size_t size, size_t count, size_t most);
/* Closes the outer object with the fault, and gives the exit status. */
int print_fault(tarn_status status, const char *message);

#endif
