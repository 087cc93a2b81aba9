/* Writes groups with the choices that spec/recipes.md freezes. */

typedef struct bit_sink {
  uint8_t *at;
  uint64_t recent;
  unsigned pending;
} bit_sink;

/* Takes 1 to 56 bits. */
TARN_INLINE void put(bit_sink *sink, uint64_t value, unsigned count) {
  sink->recent = sink->recent << count | value;
  unsigned filled = sink->pending + count;
  uint64_t word = __builtin_bswap64(sink->recent << (64 - filled));
  memcpy(sink->at, &word, sizeof word);
  sink->at += filled / 8;
  sink->pending = filled % 8;
}

TARN_INLINE uint64_t field_of(const tarn_triple_code *code, uint32_t x, uint32_t y, uint32_t z) {
  uint64_t number = ((uint64_t)x * code->size_y + y) * code->size_z + z;
  uint64_t spread = (number & code->whole_bytes_mask) | (number & code->last_byte_mask)
                                                            << code->last_byte_gap;
  return __builtin_bswap64(spread) >> (64 - code->bits);
}

KERNEL size_t encode_xtc(const uint32_t *points, size_t atoms, tarn_layout *layout,
                         uint8_t *payload) {
  if (atoms <= LANES) return 0;
  const tarn_layout found = *layout = survey(points, atoms);
  tarn_triple_code joint;
  int32_t level = found.first_level;
  const int32_t top = level + TARN_LEVEL_BAND;
  if (top > TARN_LAST_LEVEL || !tarn_code_of_extent(&found, &joint)) return 0;
  const uint32_t top_reach = tarn_reach_of(top);
  bit_sink sink = {payload, 0, 0};
  uint32_t followers_before = UINT32_MAX, gap = UINT32_MAX;
  for (const uint32_t *at = points, *end = points + 3 * atoms; at < end;) {
    const tarn_triple_code cube = tarn_cubes[level];
    const uint32_t reach = tarn_reach_of(level), radius = tarn_reach_of(level - 1);
    bool rises = (level < top) & (gap < top_reach);
    bool falls = (level > top - TARN_LEVEL_BAND) & !rises;

    /* The stored order of a group is its atoms 1, 0, 2, 3 and so on. The atom that ends the loop
     * starts the next group, and leaves its distance from the last one in `gap`. */
    uint64_t fields[TARN_MOST_FOLLOWERS];
    uint32_t followers = 0;
    for (const uint32_t *from = at + 3, *to = at, *next = from; next < end;
         next += 3, from = to, to = next) {
      uint32_t x = to[0] - from[0], y = to[1] - from[1], z = to[2] - from[2];
      gap = longest_side(x, y, z);
      if (gap >= reach || followers == TARN_MOST_FOLLOWERS) break;
      falls &= in_sphere(x, y, z, radius);
      fields[followers++] = field_of(&cube, x + reach, y + reach, z + reach);
    }
    int32_t change = rises - (falls & (followers > 0));

    const uint32_t *anchor = at + 3 * (followers > 0);
    put(&sink,
        field_of(&joint, anchor[0] - (uint32_t)found.min[0], anchor[1] - (uint32_t)found.min[1],
                 anchor[2] - (uint32_t)found.min[2]),
        joint.bits);
    uint32_t flagged = 0 - (uint32_t)((followers != followers_before) | (change != 0));
    put(&sink, (33 + 3 * followers + (uint32_t)change) & flagged, 1 + (5 & flagged));
    for (uint32_t i = 0; i < followers; i++) put(&sink, fields[i], cube.bits);
    followers_before = followers;
    at += 3 * followers + 3;
    level += change;
  }
  return (size_t)(sink.at - payload) + (sink.pending > 0);
}
