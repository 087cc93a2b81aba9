/* Coded values into low bits and words, and words into ANS states. */

typedef uint64_t pairs __attribute__((vector_size(4 * LANES)));

/* A shift is at most 27, so two fields and seven pending bits fit one store. */
TARN_INLINE void write_low_bits(tarn_stream *stream, words values, words shifts) {
  pairs lows = (pairs)(values & ((all_words(1) << shifts) - 1)), widths = (pairs)shifts;
  pairs joined = (lows & UINT32_MAX) | (lows >> 32) << (widths & UINT32_MAX);
  pairs counts = (widths & UINT32_MAX) + (widths >> 32);
  uint64_t each[LANES / 2], each_count[LANES / 2];
  memcpy(each, &joined, sizeof each);
  memcpy(each_count, &counts, sizeof each_count);
  uint64_t count = stream->low_count, pending = stream->low_pending;
  uint8_t *bytes = stream->low_bits.data;
  _Pragma("GCC unroll 8") for (size_t i = 0; i < LANES / 2; i++) {
    pending |= each[i] << count % 8;
    memcpy(bytes + count / 8, &pending, sizeof pending);
    pending >>= (count % 8 + each_count[i]) & 56;
    count += each_count[i];
  }
  stream->low_count = count;
  stream->low_pending = pending;
}

KERNEL void note_wide_symbols(tarn_stream *stream, words symbols, size_t count) {
  for (size_t lane = 0; lane < count; lane++) {
    uint32_t symbol = symbols[lane];
    if (symbol + 0x7FFF > 0xFFFE && !tarn_buffer_append(&stream->wide, &symbol, sizeof symbol))
      stream->failed = true;
  }
}

TARN_INLINE words split_register(tarn_stream *stream, words values, words codes, size_t count) {
  words shifts = codes & 31;
  if (any(exceeds(shifts, 0))) write_low_bits(stream, values, shifts);
  words symbols = (words)((signed_words)values >> (signed_words)shifts);
  masks wide = exceeds(symbols + 0x7FFF, 0xFFFE);
  if (!TARN_LIKELY(!any(wide))) note_wide_symbols(stream, symbols, count);
  words index = choose_words(exceeds(symbols + 64, 127), all_words(0), symbols + 64);
  return ((codes & 0xFFFF0000u) + (index << 16)) |
         choose_words(wide, all_words(TARN_WIDE_SYMBOL), symbols & 0xFFFF);
}

KERNEL void split(tarn_stream *stream, const uint32_t *values, const uint32_t *codes, size_t count,
                  uint32_t *out) {
  size_t i = 0;
  for (; i + LANES <= count; i += LANES)
    store(out + i, split_register(stream, load(values + i), load(codes + i), LANES));
  words last_codes = choose_words(first_lanes(count - i), load(codes + i), all_words(0));
  words last = split_register(stream, load(values + i), last_codes, count - i);
  memcpy(out + i, &last, (count - i) * sizeof *out);
}

typedef struct state_writer {
  tarn_stream *stream;
  const tarn_code_tables *tables;
  uint64_t pending;
  unsigned filled;
  uint8_t *start; /* The bytes from here on are final. */
} state_writer;

/* States are kept 1024 higher than the decoder has them. */
TARN_INLINE uint32_t advance(state_writer *w, uint32_t state, uint32_t word) {
  tarn_transform transform = w->tables->transforms[word >> 16];
  if (!TARN_LIKELY(transform.to_count != 0)) transform = tarn_escape(w->stream, w->tables, word);
  uint32_t dropped = (state + transform.to_count) >> 11;
  w->pending |= (uint64_t)(state & ((1u << dropped) - 1)) << w->filled;
  w->filled += dropped;
  return w->tables->successors[transform.successor + (state >> dropped)];
}

TARN_INLINE void flush(state_writer *w) {
  uint64_t high_first = __builtin_bswap64(w->pending);
  memcpy(w->start - 8, &high_first, sizeof high_first);
  w->pending >>= w->filled & 56;
  w->start -= w->filled / 8;
  w->filled %= 8;
}

KERNEL size_t write_states(tarn_stream *stream, const tarn_code_tables *tables, uint8_t *end) {
  state_writer w = {stream, tables, 0, 0, end};
  const uint32_t *first = tarn_words_of(&stream->words), *word = first + stream->word_count;
  uint32_t a = TARN_ANS_STATES, b = a, c = a, d = a;
  for (; word - first >= 4; word -= 4) {
    a = advance(&w, a, word[-1]);
    b = advance(&w, b, word[-2]);
    c = advance(&w, c, word[-3]);
    d = advance(&w, d, word[-4]);
    flush(&w);
  }
  for (; word > first; word--) {
    uint32_t used = advance(&w, a, word[-1]);
    a = b, b = c, c = d, d = used;
    flush(&w);
  }
  uint64_t states = (a - TARN_ANS_STATES) | (uint64_t)(b - TARN_ANS_STATES) << 10 |
                    (uint64_t)(c - TARN_ANS_STATES) << 20 | (uint64_t)d << 30;
  /* The 1024 that is left in `d` is the start bit. */
  w.pending |= states << w.filled;
  w.filled += 40;
  flush(&w);
  return (size_t)(end - w.start) + 1;
}
