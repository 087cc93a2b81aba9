/* Decodes the fields of a frame. */

/* The lowest 32 bits of each field, and its leading bits. */
typedef struct fields {
  words low, leading;
} fields;

TARN_INLINE words word_of(const uint8_t *window, words index) {
  words first = load(window), second = load(window + sizeof first);
#if LANES == 16
  return permuted_pair(first, second, index);
#else
  return choose_words(less(index, all_words(LANES)), permuted(first, index),
                      permuted(second, index));
#endif
}

TARN_INLINE words bits_at(const uint8_t *window, words at) {
  return word_of(window, at >> 5) >> (at & 31) | word_of(window, (at >> 5) + 1) << 1 << (~at & 31);
}

/* Two registers of the stream hold the fields of all lanes. Each field has bits of the next above
 * it. */
TARN_INLINE fields pick_fields(const tarn_bits *in, uint64_t position, words starts,
                               words trailing) {
  uint8_t end[2 * sizeof(words)];
  const uint8_t *window = end;
  if (TARN_LIKELY(position / 8 + sizeof end <= in->size)) {
    window = in->data + position / 8;
  } else {
    memset(end, 0, sizeof end);
    if (position / 8 < in->size) memcpy(end, in->data + position / 8, in->size - position / 8);
  }
  words at = starts + (uint32_t)(position % 8);
  fields f = {bits_at(window, at), bits_at(window, at + trailing)};
  return f;
}

/* Leaves the remainder in `*x`. The estimate is within a half of the quotient, and so rounds to the
 * quotient's whole part or to one more. */
TARN_INLINE words divided(words *x, words divisor, floats estimate) {
  words quotient = as_words(estimate + TARN_ROUNDER) - tarn_f32_bits(TARN_ROUNDER);
  words rest = *x - quotient * divisor;
  masks over = less(rest, all_words(0));
  *x = choose_words(over, rest + divisor, rest);
  return choose_words(over, quotient - 1, quotient);
}

/* Reads an escape, or a field that does not fit a lane. Returns whether it holds differences. */
TARN_INLINE bool read_apart(const tarn_triples *t, size_t k, tarn_bits *in, uint32_t *numbers) {
  unsigned width = t->descriptors[k].width;
  uint64_t field = tarn_read_bits(in, width), radix = tarn_grid_pack_radix(width);
  if (field == (UINT64_C(1) << width) - 1) {
    UNROLLED for (size_t c = 0; c < 3; c++) numbers[c] =
        t->low[c] + (uint32_t)tarn_read_bits(in, t->size[c]);
    return false;
  }
  numbers[0] = (uint32_t)(field % radix - radix / 2);
  numbers[1] = (uint32_t)(field / radix % radix - radix / 2);
  numbers[2] = (uint32_t)(field / radix / radix - radix / 2);
  return true;
}

TARN_INLINE words mask_of(words bits) {
  return choose_words(less(bits, all_words(32)), ~(all_words(UINT32_MAX) << (bits & 31)),
                      all_words(UINT32_MAX));
}

/* Returns differences, or values where `w` is 1. */
TARN_INLINE quads read_fields(const tarn_triples *t, size_t k, tarn_bits *in) {
  const words zero = all_words(0), width = load(t->widths + k), most = all_words(TARN_LEADING_BITS);
  const words trailing = choose_words(less(most, width), width - most, zero);
  const words low_mask = mask_of(width), leading_mask = mask_of(width - trailing);
  const words starts = load(t->starts + k) - t->starts[k], unpredicted = load(t->unpredicted + k);
  size_t count = t->count - k < LANES ? t->count - k : LANES;
  masks live = first_lanes(count);
  uint64_t position = in->position;
  fields f = pick_fields(in, position, starts, trailing);
  quads apart = {zero, zero, zero, zero};
  /* What is read apart moves the fields after it, so those are picked again. */
  for (;;) {
    words zeros = (~f.low & low_mask) | (~f.leading & leading_mask) | unpredicted;
    unsigned lanes = lane_bits(both(live, equal(zeros, zero)));
    if (lanes == 0) break;
    uint32_t lane = (uint32_t)__builtin_ctz(lanes), numbers[3];
    in->position = position + (t->starts[k + lane] - t->starts[k]);
    bool differs = read_apart(t, k + lane, in, numbers);
    position = in->position - (t->starts[k + lane + 1] - t->starts[k]);
    masks own = equal(lane_numbers(), all_words(lane));
    apart.x = choose_words(own, all_words(numbers[0]), apart.x);
    apart.y = choose_words(own, all_words(numbers[1]), apart.y);
    apart.z = choose_words(own, all_words(numbers[2]), apart.z);
    apart.w = choose_words(own, all_words(differs ? 2 : 1), apart.w);
    live = both(live, less(all_words(lane), lane_numbers()));
    fields later = pick_fields(in, position, starts, trailing);
    f.low = choose_words(live, later.low, f.low);
    f.leading = choose_words(live, later.leading, f.leading);
  }
  in->position = position + (t->starts[k + count] - t->starts[k]);

  words x = f.low & low_mask, radix = load(t->radices + k);
  floats leading = to_floats(f.leading & leading_mask);
  words z =
      divided(&x, load(t->squares + k), times(leading, as_floats(load(t->inverse_squares + k))));
  words y = divided(&x, radix, times(to_floats(x), as_floats(load(t->inverse_radices + k))));
  quads bias = bias_of(t, k);
  masks plain = equal(apart.w, zero);
  quads q = {choose_words(plain, x - bias.x, apart.x), choose_words(plain, y - bias.y, apart.y),
             choose_words(plain, z - bias.z, apart.z), (apart.w & 1) | unpredicted};
  return q;
}

KERNEL void read_frame(const tarn_triples *shared, tarn_bits *stream, uint32_t *frame) {
  const tarn_triples t = *shared;
  const words zero = all_words(0), none = all_words(UINT32_MAX);
  tarn_bits in = *stream;
  for (size_t k = 0; k < t.count; k += LANES) {
    quads v = read_fields(&t, k, &in);
    uint32_t *at = t.planes + k;
    words reference = load(t.references + k), link = lane_numbers() - reference;
    masks differs = equal(v.w, zero), from_last_frame = equal(reference, zero);
    masks outer = either(from_last_frame, less(link, zero)), adds = both(differs, outer);
    v.x = choose_words(adds, v.x + outer_base(at, from_last_frame, link), v.x);
    v.y = choose_words(adds, v.y + outer_base(at + t.room, from_last_frame, link), v.y);
    v.z = choose_words(adds, v.z + outer_base(at + 2 * t.room, from_last_frame, link), v.z);
    /* Within the register, each round takes in the linked lane's sum and its link. */
    link = choose_words(differs, choose_words(outer, none, link), none);
    for (masks linked; any(linked = less(none, link));) {
      v.x = choose_words(linked, v.x + permuted(v.x, link), v.x);
      v.y = choose_words(linked, v.y + permuted(v.y, link), v.y);
      v.z = choose_words(linked, v.z + permuted(v.z, link), v.z);
      link = choose_words(linked, permuted(link, link), link);
    }
    store_columns(at, t.room, v);
    store_atoms(&t, frame, k, v);
  }
  *stream = in;
}
