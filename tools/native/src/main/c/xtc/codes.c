#include "xtc.h"

enum { MOST_JOINT_SIZE = 0xFFFFFF };

/* Fixed by the format, including the irregular 5060. */
static const uint32_t edges[TARN_LAST_LEVEL + 1] = {
    0,     0,     0,      0,      0,      0,      0,      0,      0,     8,     10,    12,
    16,    20,    25,     32,     40,     50,     64,     80,     101,   128,   161,   203,
    256,   322,   406,    512,    645,    812,    1024,   1290,   1625,  2048,  2580,  3250,
    4096,  5060,  6501,   8192,   10321,  13003,  16384,  20642,  26007, 32768, 41285, 52015,
    65536, 82570, 104031, 131072, 165140, 208063, 262144, 330280, 416127};

tarn_triple_code tarn_cubes[TARN_LAST_LEVEL + 1];

static uint8_t bit_length(uint64_t number) {
  return number == 0 ? 0 : (uint8_t)(64 - __builtin_clzll(number));
}

/* 2^(62 + shift) / size + 1, which divides every number below 2^61 exactly. */
static uint64_t reciprocal(uint32_t size, unsigned shift) {
  uint64_t top = UINT64_C(1) << (30 + shift);
  return (top / size << 32) + (top % size << 32) / size + 1;
}

static tarn_triple_code code_of(uint8_t bits, uint32_t size_y, uint32_t size_z) {
  tarn_triple_code code = {.size_y = size_y, .size_z = size_z, .bits = bits};
  code.whole_bytes_mask = (UINT64_C(1) << (bits & 56)) - 1;
  code.last_byte_mask = ((UINT64_C(1) << bits) - 1) & ~code.whole_bytes_mask;
  code.last_byte_gap = -bits & 7;
  code.shift_y = bit_length(size_y - 1);
  code.shift_z = bit_length(size_z - 1);
  code.reciprocal_y = reciprocal(size_y, code.shift_y);
  code.reciprocal_z = reciprocal(size_z, code.shift_z);
  return code;
}

void tarn_set_up_cubes(void) {
  for (uint8_t level = TARN_FIRST_LEVEL; level <= TARN_LAST_LEVEL; level++)
    tarn_cubes[level] = code_of(level, edges[level], edges[level]);
}

bool tarn_code_of_extent(const tarn_layout *layout, tarn_triple_code *code) {
  uint64_t product = 1;
  uint32_t sizes[3];
  for (int k = 0; k < 3; k++) {
    int64_t size = (int64_t)layout->max[k] - layout->min[k] + 1;
    if (size < 1 || size > MOST_JOINT_SIZE || __builtin_mul_overflow(product, size, &product))
      return false;
    sizes[k] = (uint32_t)size;
  }
  if (bit_length(product) > TARN_LAST_LEVEL) return false;
  *code = code_of(bit_length(product), sizes[1], sizes[2]);
  return true;
}

int32_t tarn_level_covering(int32_t distance) {
  int32_t level = TARN_FIRST_LEVEL;
  while (level <= TARN_LAST_LEVEL && (int32_t)edges[level] < distance) level++;
  return level;
}
