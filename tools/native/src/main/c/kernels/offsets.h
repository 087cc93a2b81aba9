/* Offsets of points from their bases or parents, in a periodic cell. */

/* `count` lanes of one frame. Their points start at `first` plus the entries of `places`. */
typedef struct placed_lanes {
  size_t frame, first, count;
  const uint32_t *places;
  bool folded;
} placed_lanes;

TARN_INLINE masks exceeds(words x, uint32_t most) {
  return less(all_words(most ^ 0x80000000u), x ^ 0x80000000u);
}

TARN_INLINE masks outside(const tarn_fold *box, quads v) {
  return either(
      either(exceeds(v.x - box->low[0], box->reach[0]), exceeds(v.y - box->low[1], box->reach[1])),
      exceeds(v.z - box->low[2], box->reach[2]));
}

/* Moves points by at most one edge, and counts it. `w` is set where that is too little. */
TARN_INLINE void move_along(const tarn_fold *box, int k, words coordinate, quads *v, words *count) {
  const uint32_t *edge = box->edges[k];
  if (edge[k] == 0) return;
  words above = coordinate - box->low[k];
  words under = shift_signed(above, 31), over = shift_signed(edge[k] - 1 - above, 31) & ~under;
  v->x += (under & edge[0]) - (over & edge[0]);
  v->y += (under & edge[1]) - (over & edge[1]);
  v->z += (under & edge[2]) - (over & edge[2]);
  *count += under - over;
  v->w = choose_words(exceeds(above + edge[k], 3 * edge[k] - 1), all_words(1), v->w);
}

TARN_INLINE quads move_into(const tarn_fold *box, quads v, quads *counts) {
  move_along(box, 2, v.z, &v, &counts->z);
  move_along(box, 1, v.y, &v, &counts->y);
  move_along(box, 0, v.x, &v, &counts->x);
  return v;
}

/* Mends the lanes whose `w` is set. */
KERNEL quads measure_each(tarn_encoder *encoder, const placed_lanes *at, quads offsets,
                          quads bases) {
  uint32_t all_offsets[4 * LANES], all_bases[4 * LANES];
  scatter(all_offsets, evenly(4), offsets);
  scatter(all_bases, evenly(4), bases);
  const uint32_t *points = tarn_points_of(encoder, at->frame);
  for (size_t lane = 0; lane < at->count; lane++) {
    if (all_offsets[4 * lane + 3] == 0) continue;
    size_t place = at->first + at->places[lane];
    tarn_set_point(
        all_offsets + 4 * lane,
        tarn_measure_far(encoder, at->frame, place / 3, at->folded, tarn_point_at(points + place),
                         tarn_point_at(all_bases + 4 * lane)));
  }
  return gather(all_offsets, evenly(4));
}

/* Returns the shortest offsets, and lists the images that a decoder would miss. */
TARN_INLINE quads measure(tarn_encoder *encoder, const placed_lanes *at, quads bases) {
  const tarn_boxes *boxes = tarn_boxes_of(encoder, at->frame);
  const words zero = all_words(0);
  quads points = gather(tarn_points_of(encoder, at->frame) + at->first, listed(at->places, 1));
  quads offsets = {points.x - bases.x, points.y - bases.y, points.z - bases.z, zero};
  masks crossed = outside(&boxes->reduction, offsets);
  if (!any(at->folded ? either(crossed, outside(&boxes->fold, points)) : crossed)) return offsets;

  quads counts = {zero, zero, zero, zero};
  offsets = move_into(&boxes->reduction, offsets, &counts);
  if (at->folded) {
    quads placed = {bases.x + offsets.x, bases.y + offsets.y, bases.z + offsets.z, offsets.w};
    offsets.w = move_into(&boxes->fold, placed, &counts).w;
  }
  offsets.w |= counts.x | counts.y | counts.z;
  return any(exceeds(offsets.w, 0)) ? measure_each(encoder, at, offsets, bases) : offsets;
}
