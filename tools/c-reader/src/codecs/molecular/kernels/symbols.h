/* Reads symbols in two sweeps. The first finds their entries (walk.h). The second (residuals.h)
 * follows a little behind, on the vector units that the first leaves idle. */

enum {
  STRIDE = 16,       /* Symbols in one turn of the main loop. */
  STRIDE_BYTES = 14, /* The most that it takes of the stream. */
  LAG = 3 * STRIDE   /* A register can be loaded without delay once its words' stores are done. */
};

/* Walks at most to `end`, whole strides from `i`, and then four symbols more. Returns how far it
 * came. It makes residuals from `*made` on, a multiple of STRIDE, and stops early at an escape. */
TARN_INLINE size_t walk_strides(tarn_symbol_input *input, const tarn_symbol_job *job,
                                symbol_codes codes, size_t i, size_t end, size_t *made,
                                uint32_t *found) {
  walker w = start_walk(&input->ans, job, codes, i, found);
#if LANES >= 8
  const residual_maker maker = maker_of(input, job);
#endif
  size_t done = *made;
  while (w.i < end && walk_eight(&w, codes) && walk_eight(&w, codes)) {
#if LANES >= 8
    if (w.i < done + LAG + STRIDE) continue;
    if (!TARN_LIKELY(make_sixteen(&maker, codes, done, found))) break;
    done += STRIDE;
#endif
  }
  *made = done;
  return end_walk(&w, &input->ans);
}

TARN_INLINE void read_with(tarn_symbol_input *input, const tarn_symbol_job *job, symbol_codes codes,
                           size_t i, size_t count, uint32_t *symbols) {
  uint64_t low_end =
      input->low_bits.position + (codes == MIXED_CODES ? job->starts[count] : count * job->shift);
  size_t made = 0;
  bool has_room = low_end / 8 + sizeof(words) <= input->readable;
  while (has_room && can_walk(&input->ans, i, count)) {
    size_t strides = (size_t)(tarn_bits_left(&input->ans.states) - 128) / 8 / STRIDE_BYTES;
    if (strides > (count - i - 4) / STRIDE) strides = (count - i - 4) / STRIDE;
    i = walk_strides(input, job, codes, i, i + STRIDE * strides, &made, symbols);
    if (i < made + LAG + STRIDE || count - i < STRIDE) continue;
    size_t whole = (i - STRIDE) / STRIDE * STRIDE;
    make_residuals(input, job, codes, made, whole, symbols);
    made = whole;
  }
  for (; i < count; i++) symbols[i] = tarn_next_entry(&input->ans, table_of(job, codes, i));
  make_residuals(input, job, codes, made, count, symbols);
  input->low_bits.position = low_end;
}

KERNEL void read_symbols(tarn_symbol_input *input, const tarn_symbol_job *job, size_t walked,
                         size_t count, uint32_t *symbols) {
  if (job->tables) {
    read_with(input, job, MIXED_CODES, walked, count, symbols);
  } else if (job->shift > 0) {
    read_with(input, job, WIDE_CODE, walked, count, symbols);
  } else {
    read_with(input, job, NARROW_CODE, walked, count, symbols);
  }
}
