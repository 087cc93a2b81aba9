/* The low bits and the ANS stream of a tile (spec/coding/ans.md), from its coded values. */
#ifndef TARN_ENCODER_STREAM_H
#define TARN_ENCODER_STREAM_H

#include "bit_writer.h"
#include "codecs/molecular/distributions.h"

typedef struct tarn_transform {
  uint32_t to_count;  /* Added to a state, it gives the bits to drop from bit 11 up. 0 if unused. */
  uint32_t successor; /* Added to what is left of the state, it gives a place in `successors`. */
} tarn_transform;

/* The decoder's tables turned round, each on first use. It starts as zeros. */
typedef struct tarn_code_tables {
  tarn_distributions *distributions;
  bool built[TARN_DISTRIBUTIONS];
  uint16_t frequencies[TARN_DISTRIBUTIONS * TARN_ANS_INDICES];
  tarn_transform transforms[TARN_DISTRIBUTIONS * TARN_ANS_INDICES];
  tarn_transform escapes[TARN_DISTRIBUTIONS]; /* Index 0 of `transforms` is left unused. */
  uint16_t successors[TARN_DISTRIBUTIONS * TARN_ANS_STATES];
} tarn_code_tables;

/* A CODE has its table's first transform in the high half, and its shift in the low. A WORD of the
 * stream has its symbol's transform in the high half, and the symbol in the low. */
enum { TARN_NEXT_PHASE = TARN_ANS_INDICES << 16, TARN_WIDE_SYMBOL = 0x8000 };

uint32_t tarn_code_of(tarn_code_tables *tables, tarn_symbol_code code);

typedef struct tarn_stream {
  tarn_buffer words;
  size_t word_count;
  tarn_buffer wide; /* In order, the symbols that TARN_WIDE_SYMBOL stands for. */
  tarn_buffer low_bits;
  uint64_t low_count, low_pending;
  tarn_buffer frame_ends; /* A tarn_frame_end for each frame. */
  tarn_buffer escaped;    /* From the last to the first. */
  tarn_buffer escapes, states;
  bool failed;
} tarn_stream;

typedef struct tarn_frame_end {
  size_t free_words, words;
  uint64_t low_count;
} tarn_frame_end;

bool tarn_start_stream(tarn_stream *stream, size_t frames, size_t words);
size_t tarn_stream_size(const tarn_stream *stream);
void tarn_free_stream(tarn_stream *stream);

/* Notes a word's symbol as escaped, and returns the escape's transform. Words come last first. */
tarn_transform tarn_escape(tarn_stream *stream, const tarn_code_tables *tables, uint32_t word);
/* Fills `escapes`, once the states are written. */
bool tarn_write_escapes(tarn_stream *stream);

/* The bits of a symbol by its frequency from 0 to 1024, and then minus those of an escape. */
enum { TARN_PRICES = 2 * (TARN_ANS_STATES + 1) };

/* Adds each frame's bits to its entry. The sums are those of TileEncoder.bitsByFrame. */
void tarn_price_frames(const tarn_stream *stream, const tarn_code_tables *tables,
                       const float prices[TARN_PRICES], size_t frames, double *bits);

#endif
