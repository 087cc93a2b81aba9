/* Reads symbols in two sweeps. The first only walks the four ANS states and notes their entries, so
 * that nothing lengthens its chains of dependent loads. The second turns entries into residuals. */

/* Takes an entry's bits, which end `*below` bits above the low end of `word`. Only the low 6 bits
 * of
 * `*below` count, so the whole entry can be subtracted in place of its count. */
TARN_INLINE uint32_t next_state(uint32_t entry, uint64_t word, uint32_t *below) {
  *below -= entry;
  uint32_t bits = (uint32_t)(word >> (*below & 63));
#if LANES >= 8
  return tarn_base_of(entry) + _bzhi_u32(bits, entry);
#else
  return tarn_base_of(entry) + (bits & ((1u << (entry & 31)) - 1));
#endif
}

TARN_INLINE uint32_t entry_of(const uint32_t *entries, const uint32_t *tables, bool mixed, size_t i,
                              uint32_t state) {
  if (!mixed) return entries[state];
  const uint32_t *table = entries + tables[i];
#ifdef __GNUC__
  __asm__("" : "+r"(table)); /* Or the compiler adds the table to the state, within the chain. */
#endif
  return table[state];
}

/* Reads rounds of four symbols from `i` to `end`. The stream must have 16 bytes at each round. */
TARN_INLINE void walk_rounds(tarn_ans *ans, const tarn_symbol_job *job, bool mixed, size_t i,
                             size_t end, uint32_t *found) {
  const uint32_t *entries = job->entries, *tables = job->tables;
  /* A word starts at the byte of the last bit that was taken, so 56 to 63 of its bits are left. */
  uint64_t last = ans->states.position - 1;
  const uint8_t *at = ans->states.data + last / 8;
  uint32_t below = 63 - (uint32_t)(last % 8);
  uint32_t a = ans->state[0], b = ans->state[1], c = ans->state[2], d = ans->state[3];
  uint64_t word = tarn_load64_high_first(at);
  for (; i < end; i += 4) {
    /* The bytes after the word are loaded early, so that no load waits for this round's counts. */
    uint64_t following = tarn_load64_high_first(at + 8) >> 1;
    found[i] = a = entry_of(entries, tables, mixed, i, a);
    a = next_state(a, word, &below);
    found[i + 1] = b = entry_of(entries, tables, mixed, i + 1, b);
    b = next_state(b, word, &below);
    found[i + 2] = c = entry_of(entries, tables, mixed, i + 2, c);
    c = next_state(c, word, &below);
    found[i + 3] = d = entry_of(entries, tables, mixed, i + 3, d);
    d = next_state(d, word, &below);
    uint32_t used = ~below & 56; /* In whole bytes. */
    word = word << used | following >> ((below | 7) & 63);
    at += used / 8;
    below |= 56;
  }
  ans->states.position = 8 * (uint64_t)(at - ans->states.data) + 64 - (below & 63);
  ans->state[0] = a, ans->state[1] = b, ans->state[2] = c, ans->state[3] = d;
}

TARN_INLINE void walk_states(tarn_ans *ans, const tarn_symbol_job *job, bool mixed, size_t end,
                             uint32_t *found) {
  size_t first = 0;
  while (end - first >= 4 && tarn_bits_left(&ans->states) >= 128) {
    size_t rounds = (size_t)(tarn_bits_left(&ans->states) - 128) / 40 + 1;
    if (rounds > (end - first) / 4) rounds = (end - first) / 4;
    walk_rounds(ans, job, mixed, first, first + 4 * rounds, found);
    first += 4 * rounds;
  }
  for (; first < end; first++)
    found[first] = tarn_next_entry(ans, mixed ? job->entries + job->tables[first] : job->entries);
}

/* The 32 bits from each lane's `starts` on, counted from the bit `position`. */
TARN_INLINE words low_bits_at(tarn_bits in, uint64_t position, words starts) {
#if LANES >= 8
  /* A shift is at most 27, so one register holds the bits of all lanes. */
  if (TARN_LIKELY(position / 8 + sizeof(words) <= in.size)) {
    words window = load(in.data + position / 8), at = starts + (uint32_t)(position % 8);
    words low = permuted(window, at >> 5), high = permuted(window, (at >> 5) + 1);
    return low >> (at & 31) | high << 1 << (~at & 31);
  }
#endif
  uint32_t lanes[LANES];
  store(lanes, starts);
  for (size_t lane = 0; lane < LANES; lane++) {
    in.position = position + lanes[lane];
    lanes[lane] = (uint32_t)tarn_peek_bits(&in);
  }
  return load(lanes);
}

/* `wide` is whether the symbols may have low bits. */
TARN_INLINE void make_residuals(tarn_symbol_input *input, const tarn_symbol_job *job, bool mixed,
                                bool wide, size_t end, uint32_t *symbols) {
  const uint32_t *starts = job->starts;
  tarn_bits low = input->low_bits;
  low.size = input->readable; /* Bits beyond the section are unused, or else the frame fails. */
  uint32_t shift = job->shift;
  for (size_t i = 0; i < end; i += LANES) {
    words symbol = shift_signed(load(symbols + i) << 16, 24);
    if (!TARN_LIKELY(!any(equal(symbol, all_words(TARN_ANS_ESCAPE))))) {
      store(symbols + i, symbol);
      tarn_read_escapes(&input->ans, symbols + i, end - i < LANES ? end - i : LANES);
      symbol = load(symbols + i);
    }
    if (mixed) {
      words own = load(starts + i), shifts = (load(starts + i + 1) - own) & 31;
      words bits = low_bits_at(low, low.position + starts[i], own - starts[i]);
      symbol = symbol << shifts | (bits & ~(all_words(UINT32_MAX) << shifts));
    } else if (wide) {
      words bits = low_bits_at(low, low.position + i * shift, lane_numbers() * shift);
      symbol = symbol << shift | (bits & ((1u << shift) - 1));
    }
    store(symbols + i, symbol);
  }
}

KERNEL void read_symbols(tarn_symbol_input *input, const tarn_symbol_job *job, size_t count,
                         uint32_t *symbols) {
  if (job->tables) {
    walk_states(&input->ans, job, true, count, symbols);
    make_residuals(input, job, true, true, count, symbols);
    input->low_bits.position += job->starts[count];
    return;
  }
  walk_states(&input->ans, job, false, count, symbols);
  if (job->shift > 0) {
    make_residuals(input, job, false, true, count, symbols);
    input->low_bits.position += count * job->shift;
  } else {
    make_residuals(input, job, false, false, count, symbols);
  }
}
