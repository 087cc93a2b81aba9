/* The choices of a grid-pack encoder (spec/codecs/grid-pack.md). */
#ifndef TARN_GRID_PACK_PLAN_H
#define TARN_GRID_PACK_PLAN_H

#include "../codecs/grid_pack_kernels/kernels.h"

enum {
  TARN_TOO_WIDE = TARN_GRID_PACK_MAX_WIDTH + 1,
  TARN_DESCRIPTOR_BITS = 10,
  TARN_SMALL_DIFFERENCES = 1024
};

/* Values are unsigned here, so that differences wrap round. */
typedef struct tarn_pack_plan {
  const uint32_t *values;
  size_t frames, components, columns, per_atom;
  size_t pitch;                       /* From a frame to the next. */
  const tarn_triple_kernels *kernels; /* NULL for the plain code. */
  tarn_triples triples;               /* For the kernels, as the next two are. */
  uint32_t *distances; /* Of each column from its reference, `triples.room` to a frame. */
  uint64_t *fields;    /* Of a frame. */

  size_t period;
  uint32_t *low; /* For each component, as `size` is. */
  unsigned *size;
  tarn_pack_descriptor *descriptors; /* For each column. */
  int64_t reach[TARN_TOO_WIDE + 1]; /* The largest difference that a width holds, or -1 for none. */
  /* The least width for each small difference, and then for each 16 of the larger ones. */
  uint8_t first_widths[TARN_SMALL_DIFFERENCES + 2048];
} tarn_pack_plan;

/* Fills in the second half, whose arrays the caller has made. Three components form a group. */
void tarn_plan_grid_pack(tarn_pack_plan *plan);

/* How many values lie between a column and its reference. */
static inline size_t tarn_pack_back(const tarn_pack_plan *plan, unsigned reference) {
  return reference == 0 ? plan->pitch : reference * plan->components;
}

/* The descriptor that column `k` can repeat. */
static inline tarn_pack_descriptor tarn_pack_repeated(const tarn_pack_plan *plan, size_t k) {
  tarn_pack_descriptor none = {0, 0};
  size_t distance = plan->period * plan->per_atom;
  return k >= distance ? plan->descriptors[k - distance] : none;
}

#endif
