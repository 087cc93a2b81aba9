/* Turns ANS entries into residuals, with their escapes and low bits. */

/* The kinds of job, for which the loops are compiled apart. */
typedef enum symbol_codes { NARROW_CODE, WIDE_CODE, MIXED_CODES } symbol_codes;

TARN_INLINE words symbols_in(const uint32_t *entries) {
  return shift_signed(load(entries) << 16, 24);
}

TARN_INLINE bool has_escape(words symbol) {
  return any(equal(symbol, all_words(TARN_ANS_ESCAPE)));
}

/* Replaces the escapes among the first `count` lanes. */
TARN_INLINE words unescaped(tarn_ans *ans, words symbol, size_t count) {
#if LANES >= 8
  masks escapes = both(equal(symbol, all_words(TARN_ANS_ESCAPE)), first_lanes(count));
  for (unsigned lanes = lane_bits(escapes); lanes != 0; lanes &= lanes - 1) {
    masks lane = equal(lane_numbers(), all_words((uint32_t)__builtin_ctz(lanes)));
    symbol = choose_words(lane, all_words(tarn_read_escape(ans)), symbol);
  }
  return symbol;
#else
  uint32_t lanes[LANES];
  store(lanes, symbol);
  for (size_t lane = 0; lane < LANES && lane < count; lane++)
    if (lanes[lane] == TARN_ANS_ESCAPE) lanes[lane] = tarn_read_escape(ans);
  return load(lanes);
#endif
}

TARN_INLINE words with_low_bits(words symbol, words shifts, words bits) {
  return symbol << shifts | (bits & ~(all_words(UINT32_MAX) << shifts));
}

TARN_INLINE words shifts_from(const uint32_t *starts) {
  return (load(starts + 1) - load(starts)) & 31;
}

TARN_INLINE void make_residuals(tarn_symbol_input *input, const tarn_symbol_job *job,
                                symbol_codes codes, size_t i, size_t end, uint32_t *symbols) {
  const uint32_t *starts = job->starts;
  tarn_bits low = input->low_bits;
  low.size = input->readable; /* Bits beyond the section are unused, or else the frame fails. */
  uint32_t shift = job->shift;
  for (; i < end; i += LANES) {
    words symbol = symbols_in(symbols + i);
    if (!TARN_LIKELY(!has_escape(symbol))) symbol = unescaped(&input->ans, symbol, end - i);
    if (codes == MIXED_CODES) {
      words bits = low_bits_at(low, low.position + starts[i], load(starts + i) - starts[i]);
      symbol = with_low_bits(symbol, shifts_from(starts + i), bits);
    } else if (codes == WIDE_CODE) {
      words bits = low_bits_at(low, low.position + i * shift, lane_numbers() * shift);
      symbol = symbol << shift | (bits & ((1u << shift) - 1));
    }
    store(symbols + i, symbol);
  }
}

#if LANES >= 8

/* The same for the usual case: whole registers without an escape, whose low bits are not at the
 * end of the payload. */
typedef struct residual_maker {
  const uint8_t *bytes;
  const uint32_t *starts;
  uint32_t first_bit, shift;
  bit_picker picker; /* With one code, each register takes whole bytes, and so one picker serves. */
} residual_maker;

TARN_INLINE residual_maker maker_of(const tarn_symbol_input *input, const tarn_symbol_job *job) {
  const tarn_bits *low = &input->low_bits;
  uint32_t first_bit = (uint32_t)(low->position % 8);
  residual_maker m = {low->data + low->position / 8, job->starts, first_bit, job->shift,
                      picker_of(lane_numbers() * job->shift + first_bit)};
  return m;
}

/* Does the 16 symbols from `i`, a multiple of 16. False, with none done, if one is an escape. */
TARN_INLINE bool make_sixteen(const residual_maker *m, symbol_codes codes, size_t i,
                              uint32_t *symbols) {
  if (has_escape(symbols_in(symbols + i))) return false;
  if (LANES == 8 && has_escape(symbols_in(symbols + i + 8))) return false;
  UNROLLED for (size_t r = 0; r < 16 / LANES; r++, i += LANES) {
    words symbol = symbols_in(symbols + i);
    if (codes == MIXED_CODES) {
      uint32_t bit = m->starts[i] + m->first_bit;
      bit_picker picker = picker_of(load(m->starts + i) + (m->first_bit - (bit & ~7u)));
      symbol =
          with_low_bits(symbol, shifts_from(m->starts + i), picked(m->bytes + bit / 8, picker));
    } else if (codes == WIDE_CODE) {
      words bits = picked(m->bytes + i / 8 * m->shift, m->picker);
      symbol = with_low_bits(symbol, all_words(m->shift), bits);
    }
    store(symbols + i, symbol);
  }
  return true;
}

#endif
