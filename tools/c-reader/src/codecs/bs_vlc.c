/* spec/codecs/bs-vlc.md */
#include "codec.h"

enum { KEY_IN_EVERY_BLOCK = 1 };
enum { BY_BLOCK, BY_FRAME, BY_ATOM, BY_COORDINATE, EXPLICIT_SIGNS };

typedef struct series {
  double key;
  int64_t total;
} series;

typedef struct decoder {
  const tarn_tile *tile;
  tarn_fields in;
  size_t count;
  series *all;
  double step;
} decoder;

static tarn_fault read_key_frame(decoder *d, size_t frame) {
  for (size_t s = 0; s < d->count; s++) {
    double key = d->tile->type == TARN_TILE_F32 ? (double)tarn_f32(&d->in) : tarn_f64(&d->in);
    if (!tarn_is_finite(key)) return "bs-vlc.key-frame";
    d->all[s].key = key;
    d->all[s].total = 0;
    tarn_store(d->tile, frame * d->count + s, key);
  }
  return NULL;
}

static size_t set_of(const decoder *d, unsigned structure, size_t row, size_t s) {
  if (structure == BY_BLOCK) return 0;
  return structure == BY_FRAME ? row : structure == BY_ATOM ? s / d->tile->components : s;
}

static tarn_fault read_differences(decoder *d, size_t first, size_t rows) {
  unsigned layout = (unsigned)tarn_varint_in(&d->in, 0, 7), structure = layout % 4;
  bool explicit_signs = layout >= EXPLICIT_SIGNS;
  tarn_fields widths = tarn_slice(&d->in, set_of(d, structure, rows - 1, d->count - 1) + 1);
  for (size_t i = 0; i < widths.left; i++)
    tarn_require(&d->in, widths.at[i] >= 1 && widths.at[i] <= 4);
  tarn_fields signs = tarn_slice(&d->in, explicit_signs ? (rows * d->count + 7) / 8 : 0);
  if (d->in.failed) return "bs-vlc.layout or bs-vlc.length";

  for (size_t row = 0, i = 0; row < rows; row++) {
    for (size_t s = 0; s < d->count; s++, i++) {
      unsigned width = widths.at[set_of(d, structure, row, s)];
      int64_t difference = (int64_t)tarn_unsigned(&d->in, width);
      if (!explicit_signs) {
        difference -= difference >> (8 * width - 1) << 8 * width;
      } else if (!(signs.at[i / 8] >> i % 8 & 1)) {
        difference = -difference;
      }
      series *own = &d->all[s];
      own->total += difference;
      tarn_store(d->tile, first * d->count + i,
                 own->key + tarn_product((double)own->total, d->step));
    }
  }
  return NULL;
}

tarn_fault tarn_decode_bs_vlc(const tarn_tile *tile, tarn_fields payload) {
  double step = tarn_read_step(&payload);
  uint64_t reference = tarn_varint_in(&payload, 0, 2);
  size_t block = (size_t)tarn_varint_in(&payload, 1, 65536);
  if (payload.failed) return "bs-vlc.header";
  if (payload.left < tarn_value_count(tile)) return "bs-vlc.length";

  size_t count = tile->atoms * tile->components;
  decoder d = {tile, payload, count, TARN_TAKE(tile->scratch, series, count), step};
  if (!d.all) return tarn_out_of_memory;
  for (size_t t = 0, end; t < tile->frames; t = end) {
    end = block < tile->frames - t ? t + block : tile->frames;
    tarn_fault fault = t == 0 || reference == KEY_IN_EVERY_BLOCK ? read_key_frame(&d, t++) : NULL;
    if (!fault && t < end) fault = read_differences(&d, t, end - t);
    if (fault) return fault;
  }
  return tarn_ended(&d.in) ? NULL : "bs-vlc.length";
}
