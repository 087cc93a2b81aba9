/* Walks the four ANS states, and notes their entries. The time goes into each state's chain of
 * dependent loads, so all else is kept out of those. */

/* Keeps the compiler from regrouping sums across this value, which would lengthen the chains. */
#ifdef __GNUC__
#define SETTLE(value) __asm__("" : "+r"(value))
#else
#define SETTLE(value) (void)0
#endif

/* The next bits of the stream. It starts at the byte of the last bit that was taken, so 56 to 63
 * bits are left after a refill. The stream must have 16 bytes from `at`. */
typedef struct bit_window {
  const uint8_t *at;
  uint64_t word;
  /* How many bits are left. Only the low byte counts, so a whole entry can be subtracted in place
   * of its count. */
  uint32_t left;
} bit_window;

TARN_INLINE bit_window window_of(const tarn_bits *in) {
  uint64_t last = in->position - 1;
  const uint8_t *at = in->data + last / 8;
  bit_window w = {at, tarn_load64_high_first(at), 63 - (uint32_t)(last % 8)};
  return w;
}

TARN_INLINE void close_window(bit_window w, tarn_bits *in) {
  in->position = 8 * (uint64_t)(w.at - in->data) + 64 - (w.left & 63);
}

/* It loads the bytes after the word, so that no load waits for the last symbols' counts. */
TARN_INLINE void refill(bit_window *w) {
  uint64_t following = tarn_load64_high_first(w->at + 8) >> 1;
  uint64_t used = ~w->left & 56; /* In whole bytes. */
  w->word = w->word << used | following >> ((w->left | 7) & 63);
  w->at += used / 8;
  w->left |= 56;
}

TARN_INLINE size_t take_bits(bit_window *w, uint32_t entry) {
  w->left -= entry;
  SETTLE(w->left);
  uint64_t bits = w->word >> (w->left & 63);
#if LANES >= 8
  return __builtin_ia32_bzhi_di(bits, entry);
#else
  return (size_t)(bits & ((1u << (entry & 31)) - 1));
#endif
}

TARN_INLINE const uint32_t *settled(const uint32_t *address) {
  SETTLE(address);
  return address;
}

TARN_INLINE const uint32_t *table_of(const tarn_symbol_job *job, symbol_codes codes, size_t i) {
  return codes == MIXED_CODES ? settled(job->entries + job->tables[i]) : job->entries;
}

/* Notes the entry of symbol `i`, and returns that of the same state's next symbol. */
TARN_INLINE uint32_t next_entry(bit_window *w, const tarn_symbol_job *job, symbol_codes codes,
                                size_t i, uint32_t entry, uint32_t *found) {
  found[i] = entry;
  size_t bits = take_bits(w, entry);
  return settled(table_of(job, codes, i + 4) + tarn_base_of(entry))[bits];
}

/* The entries of the four symbols from `i` have been looked up, and their bits not yet taken. */
typedef struct walker {
  bit_window window;
  uint32_t a, b, c, d;
  size_t i;
  tarn_symbol_job job;
  uint32_t *found;
} walker;

/* Whether a walker may start at symbol `i` of `count`. */
TARN_INLINE bool can_walk(const tarn_ans *ans, size_t i, size_t count) {
  return count - i >= 4 && tarn_bits_left(&ans->states) >= 128;
}

TARN_INLINE walker start_walk(const tarn_ans *ans, const tarn_symbol_job *job, symbol_codes codes,
                              size_t i, uint32_t *found) {
  walker w = {window_of(&ans->states),
              table_of(job, codes, i)[ans->state[0]],
              table_of(job, codes, i + 1)[ans->state[1]],
              table_of(job, codes, i + 2)[ans->state[2]],
              table_of(job, codes, i + 3)[ans->state[3]],
              i,
              *job,
              found};
  return w;
}

/* Eight symbols may take 80 bits, but nearly always fit in one word. If they do not, this returns
 * false, and all is as before. There have to be four more after them. */
TARN_INLINE bool walk_eight(walker *w, symbol_codes codes) {
  UNROLLED for (size_t k = 0; k < 8; k += 4) {
    w->a = next_entry(&w->window, &w->job, codes, w->i + k, w->a, w->found);
    w->b = next_entry(&w->window, &w->job, codes, w->i + k + 1, w->b, w->found);
    w->c = next_entry(&w->window, &w->job, codes, w->i + k + 2, w->c, w->found);
    w->d = next_entry(&w->window, &w->job, codes, w->i + k + 3, w->d, w->found);
  }
  if (TARN_LIKELY(!(w->window.left & 128))) {
    refill(&w->window);
    w->i += 8;
    return true;
  }
  const volatile uint32_t *noted = w->found + w->i; /* Or all eight are kept in registers. */
  for (size_t k = 0; k < 8; k++) w->window.left += noted[k];
  w->a = noted[0], w->b = noted[1], w->c = noted[2], w->d = noted[3];
  return false;
}

/* Takes the four symbols that have been looked up, and returns how many there are in all. */
TARN_INLINE size_t end_walk(walker *w, tarn_ans *ans) {
  const uint32_t last[4] = {w->a, w->b, w->c, w->d};
  UNROLLED for (size_t k = 0; k < 4; k++) {
    w->found[w->i + k] = last[k];
    ans->state[k] = tarn_base_of(last[k]) + (uint32_t)take_bits(&w->window, last[k]);
  }
  close_window(w->window, &ans->states);
  return w->i + 4;
}

/* A walk that goes on a little at a time, while other work waits for its results. */
typedef struct side_walk {
  walker walk;
  size_t end;             /* It goes on while it is before this symbol, */
  const uint8_t *last_at; /* and not beyond this byte. */
  tarn_read_ahead *ahead; /* NULL if there is no walk. */
} side_walk;

TARN_INLINE side_walk start_side_walk(tarn_read_ahead *ahead) {
  side_walk s = {{{NULL, 0, 0}, 0, 0, 0, 0, 0, {NULL, NULL, NULL, 0}, NULL}, 0, NULL, NULL};
  if (LANES < 8 || !ahead) return s;
  const tarn_ans *ans = &ahead->input.ans;
  if (ahead->count < 12 || !can_walk(ans, ahead->walked, ahead->count)) return s;
  s.walk = start_walk(ans, &ahead->job, MIXED_CODES, ahead->walked, ahead->entries);
  s.end = ahead->count - 11;
  s.last_at = ans->states.data + ans->states.size - 16;
  s.ahead = ahead;
  return s;
}

TARN_INLINE void walk_on(side_walk *s) {
  if (LANES < 8 || !s) return;
  if (TARN_LIKELY(s->walk.i < s->end && s->walk.window.at <= s->last_at) &&
      !walk_eight(&s->walk, MIXED_CODES))
    s->end = 0;
}

TARN_INLINE void end_side_walk(side_walk *s) {
  if (s->ahead) s->ahead->walked = end_walk(&s->walk, &s->ahead->input.ans);
}
