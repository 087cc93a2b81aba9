/* The frames, atoms and channels that the environment asks for (spec/conformance.md). */
#ifndef TARN_DUMP_SELECTION_H
#define TARN_DUMP_SELECTION_H

#include "tarn.h"

typedef struct range_list {
  tarn_range *ranges; /* NULL if the variable is not set. */
  size_t count;
} range_list;

typedef struct selection {
  range_list frames, atoms;
  const char *channels;
} selection;

/* False if a variable is malformed. The selection has to be freed either way. */
bool read_selection(selection *wanted);
void free_selection(selection *wanted);
bool wants_all(const selection *wanted);
bool wants_channel(const selection *wanted, const char *name);
/* Puts in `clipped` the wanted atoms that a frame has, and returns how many those are. */
uint64_t clip_atoms(const selection *wanted, uint64_t atom_count, tarn_range *clipped);

#endif
