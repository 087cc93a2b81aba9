#include "stream.h"

enum { ESCAPE_WIDTH_BITS = 5, MOST_LOW_BITS = 27 };

static unsigned index_of(uint32_t entry) {
  return ((entry >> 8) + 64) & (TARN_ANS_INDICES - 1);
}

static void build(tarn_code_tables *tables, size_t table) {
  const uint32_t *entries = tables->distributions->entries + table * TARN_ANS_STATES;
  uint16_t *frequencies = tables->frequencies + table * TARN_ANS_INDICES;
  for (size_t state = 0; state < TARN_ANS_STATES; state++) frequencies[index_of(entries[state])]++;
  uint32_t next[TARN_ANS_INDICES], start = (uint32_t)table * TARN_ANS_STATES;
  for (size_t i = 0; i < TARN_ANS_INDICES; start += frequencies[i++]) {
    next[i] = start;
    uint32_t frequency = frequencies[i];
    if (frequency == 0) continue;
    unsigned most = 11 - tarn_bit_length(frequency);
    tarn_transform transform = {(most << 11) - (frequency << most), start - frequency};
    *(i == 0 ? &tables->escapes[table] : &tables->transforms[table * TARN_ANS_INDICES + i]) =
        transform;
  }
  for (size_t state = 0; state < TARN_ANS_STATES; state++)
    tables->successors[next[index_of(entries[state])]++] = (uint16_t)(state + TARN_ANS_STATES);
  tables->built[table] = true;
}

uint32_t tarn_code_of(tarn_code_tables *tables, tarn_symbol_code code) {
  uint32_t first = code.table / TARN_ANS_STATES;
  for (size_t table = first; table <= first + code.phase_mask; table++) {
    if (!tables->built[table]) build(tables, table);
  }
  return first * TARN_NEXT_PHASE | code.shift;
}

bool tarn_start_stream(tarn_stream *stream, size_t frames, size_t words) {
  stream->word_count = words;
  stream->wide.size = stream->escaped.size = 0;
  stream->low_count = stream->low_pending = 0;
  stream->failed = false;
  return tarn_buffer_reset(&stream->words, (words + TARN_SPARE_WORDS) * sizeof(uint32_t)) &&
         tarn_buffer_reset(&stream->low_bits, words * MOST_LOW_BITS / 8 + 16) &&
         tarn_buffer_reset(&stream->states, words * 10 / 8 + 32) &&
         tarn_buffer_reset(&stream->frame_ends, frames * sizeof(tarn_frame_end));
}

#define EACH_BUFFER(DO) \
  DO(words) DO(wide) DO(low_bits) DO(frame_ends) DO(escaped) DO(escapes) DO(states)

size_t tarn_stream_size(const tarn_stream *stream) {
#define ADD(buffer) +stream->buffer.capacity
  return EACH_BUFFER(ADD);
}

void tarn_free_stream(tarn_stream *stream) {
#define FREE(buffer) tarn_buffer_free(&stream->buffer);
  EACH_BUFFER(FREE)
}

static uint32_t word_at(const tarn_buffer *buffer, size_t index) {
  return tarn_load32(buffer->data + index * sizeof(uint32_t));
}

static bool is_wide(uint32_t word) {
  return (word & 0xFFFF) == TARN_WIDE_SYMBOL;
}

static uint32_t narrow_symbol(uint32_t word) {
  return (uint32_t)(int16_t)word;
}

static unsigned width_of(uint32_t symbol) {
  return tarn_bit_length(tarn_zigzag32(symbol) | 1);
}

tarn_transform tarn_escape(tarn_stream *stream, const tarn_code_tables *tables, uint32_t word) {
  uint32_t symbol = narrow_symbol(word);
  if (is_wide(word)) {
    stream->wide.size -= sizeof symbol;
    symbol = word_at(&stream->wide, stream->wide.size / sizeof symbol);
  }
  if (!tarn_buffer_append(&stream->escaped, &symbol, sizeof symbol)) stream->failed = true;
  return tables->escapes[word / TARN_NEXT_PHASE];
}

bool tarn_write_escapes(tarn_stream *stream) {
  size_t count = stream->escaped.size / sizeof(uint32_t);
  if (!tarn_buffer_reset(&stream->escapes, 5 * count + 16)) return false;
  tarn_bit_writer out = {stream->escapes.data, 0, 0};
  while (count > 0) {
    uint32_t symbol = word_at(&stream->escaped, --count);
    tarn_put_bits(&out, width_of(symbol) - 1, ESCAPE_WIDTH_BITS);
    tarn_put_bits(&out, tarn_zigzag32(symbol), width_of(symbol));
  }
  stream->escapes.size = tarn_bytes_put(&out, stream->escapes.data);
  return true;
}

typedef struct pricing {
  const tarn_stream *stream;
  const tarn_code_tables *tables;
  const float *prices;
  size_t word, wide;
} pricing;

static double price_up_to(pricing *p, size_t end) {
  double bits = 0;
  for (; p->word < end; p->word++) {
    uint32_t word = word_at(&p->stream->words, p->word);
    size_t frequency = p->tables->frequencies[word >> 16];
    size_t escape = word / TARN_NEXT_PHASE * TARN_ANS_INDICES;
    if (frequency > 0 && word >> 16 != escape) {
      bits += p->prices[frequency];
    } else {
      uint32_t symbol = is_wide(word) ? word_at(&p->stream->wide, p->wide++) : narrow_symbol(word);
      bits += (float)(ESCAPE_WIDTH_BITS + width_of(symbol)) -
              p->prices[TARN_PRICES / 2 + p->tables->frequencies[escape]];
    }
  }
  return bits;
}

void tarn_price_frames(const tarn_stream *stream, const tarn_code_tables *tables,
                       const float prices[TARN_PRICES], size_t frames, double *bits) {
  const tarn_frame_end *ends = (const tarn_frame_end *)(const void *)stream->frame_ends.data;
  pricing p = {stream, tables, prices, 0, 0};
  for (size_t f = 0; f < frames; f++) {
    double sum = (double)(ends[f].low_count - (f == 0 ? 0 : ends[f - 1].low_count));
    sum += price_up_to(&p, ends[f].free_words);
    bits[f] += sum + price_up_to(&p, ends[f].words);
  }
}
