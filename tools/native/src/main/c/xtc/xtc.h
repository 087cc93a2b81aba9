/* XTC's groups again, as GroupDecoder, GroupProof and GroupEncoder have them in Java. A frame that
 * is damaged, or has a triple of more than 56 bits, is left to those. */
#ifndef TARN_XTC_H
#define TARN_XTC_H

#include "support/exact.h"

enum {
  TARN_FIRST_LEVEL = 9,
  TARN_LAST_LEVEL = 56,
  TARN_LEVEL_BAND = 8,
  TARN_MOST_FOLLOWERS = 8,
  /* After a payload or the points: more than a group, or a register of points, reaches over. */
  TARN_XTC_SPARE_BYTES = 256
};

typedef struct tarn_layout {
  int32_t min[3], max[3], first_level;
} tarn_layout;

/* Three bounded integers as the number (x * size_y + y) * size_z + z, lowest byte first. */
typedef struct tarn_triple_code {
  uint64_t whole_bytes_mask, last_byte_mask, reciprocal_y, reciprocal_z;
  uint32_t size_y, size_z;
  uint8_t bits, last_byte_gap, shift_y, shift_z;
} tarn_triple_code;

/* By level; tarn_set_up_cubes fills them. */
extern tarn_triple_code tarn_cubes[TARN_LAST_LEVEL + 1];
void tarn_set_up_cubes(void);

/* False if a point of the extent takes too many bits. */
bool tarn_code_of_extent(const tarn_layout *layout, tarn_triple_code *code);
/* The first level whose edge is at least a distance, or one beyond the last. */
int32_t tarn_level_covering(int32_t distance);

static inline uint32_t tarn_reach_of(int32_t level) {
  return tarn_cubes[level].size_z / 2;
}

typedef enum tarn_xtc_result { TARN_DECLINED, TARN_DECODED, TARN_PROVEN } tarn_xtc_result;

typedef struct tarn_xtc_kernels {
  tarn_xtc_result (*decode)(const uint8_t *payload, size_t length, const tarn_layout *stated,
                            size_t atoms, uint32_t *points);
  /* Returns the length, at most 8 bytes for each atom, or 0 to decline. */
  size_t (*encode)(const uint32_t *points, size_t atoms, tarn_layout *layout, uint8_t *payload);
} tarn_xtc_kernels;

#endif
