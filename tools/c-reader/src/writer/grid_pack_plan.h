/* The choices of a grid-pack encoder (spec/codecs/grid-pack.md). */
#ifndef TARN_GRID_PACK_PLAN_H
#define TARN_GRID_PACK_PLAN_H

#include "../codecs/grid_pack.h"

enum { TARN_TOO_WIDE = TARN_GRID_PACK_MAX_WIDTH + 1, TARN_DESCRIPTOR_BITS = 10 };

typedef struct tarn_pack_descriptor {
  uint8_t reference, width;
} tarn_pack_descriptor;

/* Values are unsigned here, so that differences wrap round. */
typedef struct tarn_pack_plan {
  const uint32_t *values;
  size_t frames, components, row, columns, per_atom;

  size_t period;
  uint32_t *low; /* For each component, as `size` is. */
  unsigned *size;
  tarn_pack_descriptor *descriptors; /* For each column. */
  int64_t reach[TARN_TOO_WIDE + 1]; /* The largest difference that a width holds, or -1 for none. */
  uint8_t small_widths[2048];       /* The least width for each small difference. */
} tarn_pack_plan;

/* Fills in the second half, whose arrays the caller has made. Three components form a group. */
void tarn_plan_grid_pack(tarn_pack_plan *plan);

/* How many values lie between a column and its reference. */
static inline size_t tarn_pack_back(const tarn_pack_plan *plan, unsigned reference) {
  return reference == 0 ? plan->row : reference * plan->components;
}

/* The descriptor that column `k` can repeat. */
static inline tarn_pack_descriptor tarn_pack_repeated(const tarn_pack_plan *plan, size_t k) {
  tarn_pack_descriptor none = {0, 0};
  size_t distance = plan->period * plan->per_atom;
  return k >= distance ? plan->descriptors[k - distance] : none;
}

#endif
