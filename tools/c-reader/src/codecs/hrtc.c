/* spec/codecs/hrtc.md */
#include "../support/bits.h"
#include "codec.h"

enum { MAX_CHUNK = 65536 };

typedef struct segment {
  int64_t start_point, end_point;
  uint32_t start_frame, end_frame;
  double slope;
} segment;

typedef struct chunk {
  size_t count, taken, capacity;
  uint32_t *numbers;
} chunk;

static tarn_fault read_chunk(tarn_bits *in, chunk *c) {
  uint64_t count = tarn_read_exp_golomb(in) + 1;
  if (count > c->capacity) return "hrtc.chunk";
  c->count = (size_t)count;
  c->taken = 0;

  size_t size = 2 * c->count;
  for (size_t i = 0; i < size;) {
    unsigned width = (unsigned)tarn_read_bits(in, 3);
    if (width > 5) return "hrtc.width";
    size_t end = i + ((size_t)1 << tarn_read_bits(in, 3));
    for (; i < end && i < size; i++) c->numbers[i] = (uint32_t)tarn_read_bits(in, width);
  }
  for (size_t i = 0; i < size; i++) {
    unsigned length = c->numbers[i];
    c->numbers[i] = (1u << length) + (uint32_t)tarn_read_bits(in, length) - 1;
  }
  return tarn_bits_failed(in) ? "hrtc.length" : NULL;
}

static tarn_fault next_segment(tarn_bits *in, chunk *c, segment *s, size_t frames) {
  tarn_fault fault = c->taken == c->count ? read_chunk(in, c) : NULL;
  if (fault) return fault;
  c->taken++;
  uint32_t duration = c->numbers[c->count + c->taken - 1] + 1;
  int64_t rise = tarn_unzigzag(c->numbers[c->count - c->taken]);
  if (duration >= frames - s->end_frame) return "hrtc.duration";
  s->start_point = s->end_point;
  s->end_point += rise;
  s->start_frame = s->end_frame;
  s->end_frame += duration;
  s->slope = (double)rise / (double)duration;
  return NULL;
}

tarn_fault tarn_decode_hrtc(const tarn_tile *tile, tarn_fields payload) {
  double step = tarn_read_step(&payload);
  int64_t origin = tarn_svarint_in(&payload, INT32_MIN, INT32_MAX);
  unsigned key_bits = (unsigned)tarn_varint_in(&payload, 0, 32);
  if (payload.failed) return "hrtc.header";

  size_t series = tile->atoms * tile->components, n = tarn_value_count(tile);
  size_t capacity = n < MAX_CHUNK ? n : (size_t)MAX_CHUNK;
  chunk c = {0, 0, capacity, TARN_TAKE(tile->scratch, uint32_t, 2 * capacity)};
  segment *segments = TARN_TAKE(tile->scratch, segment, series);
  if (!c.numbers || !segments) return tarn_out_of_memory;

  tarn_bits in = tarn_bits_of(payload);
  for (size_t i = 0; i < series; i++) {
    segments[i].end_point = origin + (int64_t)tarn_read_bits(&in, key_bits);
    tarn_store(tile, i, (double)segments[i].end_point * step);
  }
  for (uint32_t t = 1; t < tile->frames; t++) {
    for (size_t i = 0; i < series; i++) {
      segment *s = &segments[i];
      tarn_fault fault = s->end_frame == t - 1 ? next_segment(&in, &c, s, tile->frames) : NULL;
      if (fault) return fault;
      double point = (double)s->start_point + tarn_product(s->slope, (double)(t - s->start_frame));
      tarn_store(tile, t * series + i, point * step);
    }
  }
  return c.taken == c.count && tarn_bits_ended(&in) ? NULL : "hrtc.length";
}
