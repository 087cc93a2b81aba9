/* The predictions of spec/codecs/molecular.md, "Free atoms". */

TARN_INLINE words to_int(floats x) {
  const float limit = 2147483648.0f;
  masks high = not_below(x, all(limit)), low = not_below(all(-limit), x);
  words inside = truncated(choose(either(high, low), all(-limit), x));
  return choose_words(high, all_words(INT32_MAX), inside);
}

/* All ones where the prediction is rounded up. */
TARN_INLINE words rounds_up(words eighths) {
  return shift_signed(eighths << 29, 31);
}

KERNEL void predict(const tarn_filter_job *job, size_t first, size_t count, uint32_t *eighths,
                    uint32_t *tables) {
  enum { BIAS = 1 << 20, SUMS = 4 }; /* Each sum waits for its last tap, so several go at once. */
  for (size_t i = 0; i < count; i += SUMS * LANES) {
    floats sums[SUMS] = {all(0), all(0), all(0), all(0)};
    for (size_t k = 0; k < job->stage->order; k++) {
      const uint32_t *past = job->past[k] + first + i;
      floats tap = all(job->stage->taps[k]);
      UNROLLED for (size_t s = 0; s < SUMS; s++) {
        sums[s] = sums[s] + times(tap, as_floats(load(past + s * LANES)));
      }
    }
    UNROLLED for (size_t s = 0; s < SUMS; s++) {
      store(eighths + i + s * LANES, to_int(times(sums[s], all(8)) + all(BIAS)) - (uint32_t)BIAS);
    }
  }
  for (size_t i = 0; i < count && job->tables; i += LANES) {
    words q = load(eighths + i), phase = (q ^ rounds_up(q)) & load(job->phase_masks + i);
    store(tables + i, load(job->tables + i) + phase * (uint32_t)TARN_ANS_STATES);
  }
}

KERNEL void add_predictions(const uint32_t *eighths, size_t count, uint32_t *symbols,
                            uint32_t *history) {
  for (size_t i = 0; i < count; i += LANES) {
    words offset = load(symbols + i);
    if (eighths) {
      words q = load(eighths + i), up = rounds_up(q);
      offset = shift_signed(q + 4, 3) + ((offset ^ up) - up);
      store(symbols + i, offset);
    }
    store(history + i, as_words(to_floats(offset)));
  }
}
