/* Frames of every kind that the format allows, each a function of a seed and its ordinal alone. */
#ifndef TARN_TEST_RANDOM_FRAMES_H
#define TARN_TEST_RANDOM_FRAMES_H

#include "support.h"
#include "tarn_writer.h"

/* So that a test that makes allocations fail can spare those of the frames. */
extern bool making_sample;

uint64_t random_below(uint64_t *state, uint64_t limit);

uint64_t random_atom_count(uint64_t seed, uint64_t ordinal);

/* Gives the writer the seed's precisions. */
tarn_status set_random_precisions(tarn_writer *writer, uint64_t seed);
tarn_status write_random_frame(tarn_writer *writer, uint64_t seed, uint64_t ordinal);
/* The archive has just these frames: bit for bit, or within the bound that it records. */
void check_random_frames(const char *path, uint64_t seed, uint64_t count);

#endif
