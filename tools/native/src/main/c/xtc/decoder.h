/* Decodes groups, and on the way checks each choice against the one that the encoder would make. */

TARN_INLINE uint64_t window_at(const uint8_t *bytes, uint64_t position) {
  uint64_t word;
  memcpy(&word, bytes + position / 8, sizeof word);
  return __builtin_bswap64(word) << position % 8;
}

TARN_INLINE uint64_t divided(uint64_t number, uint64_t reciprocal, unsigned shift) {
  return (uint64_t)((unsigned __int128)(number << 2) * reciprocal >> 64) >> shift;
}

/* The number has at most one bit more than the product of the sizes, so x fits 32 bits. */
TARN_INLINE tarn_grid_point read_triple(const tarn_triple_code *code, uint64_t window) {
  uint64_t swapped = __builtin_bswap64(window);
  uint64_t number =
      (swapped & code->whole_bytes_mask) | (swapped >> code->last_byte_gap & code->last_byte_mask);
  uint64_t xy = divided(number, code->reciprocal_z, code->shift_z);
  uint64_t x = divided(xy, code->reciprocal_y, code->shift_y);
  tarn_grid_point triple = {(uint32_t)x, (uint32_t)(xy - x * code->size_y),
                            (uint32_t)(number - xy * code->size_z)};
  return triple;
}

TARN_INLINE tarn_xtc_result judge(const tarn_layout *stated, const tarn_layout *found,
                                  bool same_choices) {
  for (int k = 0; k < 3; k++) {
    if (found->min[k] < stated->min[k] || found->max[k] > stated->max[k]) return TARN_DECLINED;
  }
  return same_choices && memcmp(stated, found, sizeof *found) == 0 ? TARN_PROVEN : TARN_DECODED;
}

KERNEL tarn_xtc_result decode_xtc(const uint8_t *bytes, size_t length, const tarn_layout *stated,
                                  size_t atoms, uint32_t *points) {
  tarn_triple_code joint;
  int32_t level = stated->first_level;
  if (atoms <= LANES || level < TARN_FIRST_LEVEL || level > TARN_LAST_LEVEL - TARN_LEVEL_BAND ||
      !tarn_code_of_extent(stated, &joint))
    return TARN_DECLINED;
  const int32_t top = level + TARN_LEVEL_BAND;
  const uint32_t top_reach = tarn_reach_of(top);
  uint64_t position = 0;
  uint32_t followers = 0, followers_before = UINT32_MAX, refused_reach = 0;
  bool differs = false;
  tarn_grid_point last = {0, 0, 0};
  for (uint32_t *at = points, *end = points + 3 * atoms; at < end;) {
    if (position > 8 * length || level < TARN_FIRST_LEVEL || level > TARN_LAST_LEVEL)
      return TARN_DECLINED;
    tarn_grid_point p = read_triple(&joint, window_at(bytes, position));
    p.x += (uint32_t)stated->min[0], p.y += (uint32_t)stated->min[1],
        p.z += (uint32_t)stated->min[2];
    position += joint.bits;

    /* Branch-free, because the flag is unpredictable. */
    uint64_t header = window_at(bytes, position);
    uint32_t flagged = 0 - (uint32_t)(header >> 63), code = header >> 58 & 31;
    followers += (code / 3 - followers) & flagged;
    int32_t change = (int32_t)((code % 3 - 1) & flagged);
    position += 1 + (5 & flagged);
    if (3 * followers + 3 > (size_t)(end - at)) return TARN_DECLINED;

    const tarn_triple_code *cube = &tarn_cubes[level];
    const uint32_t reach = tarn_reach_of(level), radius = tarn_reach_of(level - 1);
    bool falls = followers > 0 && level > top - TARN_LEVEL_BAND;
    tarn_set_point(at, p);
    tarn_set_point(at + 3, p);
    for (uint32_t i = 0, *to = at; i < followers; to = at + 3 * ++i + 3) {
      tarn_grid_point d = read_triple(cube, window_at(bytes, position));
      position += (uint32_t)level;
      differs |=
          (d.x - 1 >= 2 * reach - 1) | (d.y - 1 >= 2 * reach - 1) | (d.z - 1 >= 2 * reach - 1);
      d.x -= reach, d.y -= reach, d.z -= reach;
      falls &= in_sphere(d.x, d.y, d.z, radius);
      p.x += d.x, p.y += d.y, p.z += d.z;
      tarn_set_point(to, p);
    }

    uint32_t gap = longest_side(at[0] - last.x, at[1] - last.y, at[2] - last.z);
    bool rises = (level < top) & (at > points) & (gap < top_reach);
    differs |= (gap < refused_reach) | (followers > TARN_MOST_FOLLOWERS) |
               (change != rises - (falls & !rises)) |
               ((flagged != 0) != ((followers != followers_before) | (change != 0)));
    /* Unless it was full, a group ends only at an atom beyond its reach. */
    refused_reach = followers < TARN_MOST_FOLLOWERS ? reach : 0;
    followers_before = followers;
    last = p;
    at += 3 * followers + 3;
    level += change;
  }
  if ((position + 7) / 8 != length) return TARN_DECLINED;
  bool ends_in_zeros = (bytes[length - 1] & ((1u << (8 * length - position)) - 1)) == 0;
  tarn_layout found = survey(points, atoms);
  return judge(stated, &found, !differs && ends_in_zeros);
}
