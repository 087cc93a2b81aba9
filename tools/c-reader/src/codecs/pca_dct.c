/* spec/codecs/pca-dct.md */
#include "../coding/libraries.h"

#include <math.h>

enum { MAX_WINDOW = 512, MAX_DEFLATE_RATIO = 1032 };

typedef struct series {
  int64_t mean;
  int turn;
  size_t budget;
} series;

typedef struct window {
  size_t frames, series_count;
  double step;
  series *all;
  int32_t *levels; /* Frequency k of series s is at s * frames + k. */
  double *values;
  double *basis; /* Frequency k at time u is at k * ceil(frames / 2) + u. */
  double *paths; /* The three axes of one atom. */
} window;

static int32_t read_int(tarn_fields *in) {
  return (int32_t)tarn_svarint_in(in, INT32_MIN, INT32_MAX);
}

static double wave(size_t m, size_t n) {
  double x = (tarn_f64_of(UINT64_C(0x400921FB54442D18)) * (double)m) / (double)(2 * n), sum = 1.0;
  for (int j = 12; j >= 1; j--) sum = 1.0 - (sum * (x * x)) / (double)((2 * j - 1) * (2 * j));
  return sqrt(2.0 / (double)n) * sum;
}

static void set_frames(window *w, size_t n) {
  if (w->frames == n) return;
  w->frames = n;
  double waves[MAX_WINDOW + 1];
  for (size_t m = 0; m <= n; m++) waves[m] = wave(m, n);
  for (size_t k = 1, half = (n + 1) / 2; k < n; k++) {
    for (size_t u = 0; u < half; u++) {
      size_t m = k * (2 * u + 1) % (4 * n);
      if (m > 2 * n) m = 4 * n - m;
      w->basis[k * half + u] = m <= n ? waves[m] : -waves[2 * n - m];
    }
  }
}

static void read_coefficients(window *w, tarn_fields *in) {
  size_t count = w->series_count;
  w->step = tarn_read_step(in);
  for (size_t s = 0; s < count; s++)
    w->all[s].mean = read_int(in) + (s >= 3 ? w->all[s - 3].mean : 0);
  for (size_t s = 0; s < count; s++) w->all[s].turn = (int)tarn_svarint_in(in, -7, 7);
  for (size_t s = 0; s < count; s++)
    w->all[s].budget = (size_t)tarn_varint_in(in, 0, w->frames - 1);
  for (size_t k = 1; k < w->frames; k++) {
    for (size_t s = 0; s < count; s++) {
      if (k <= w->all[s].budget) w->levels[s * w->frames + k] = read_int(in);
    }
  }
}

static void inverse(const window *w, size_t s, double *path) {
  size_t n = w->frames, half = (n + 1) / 2;
  double sums[2][MAX_WINDOW / 2]; /* Of the even and the odd frequencies. */
  for (size_t u = 0; u < half; u++) sums[0][u] = sums[1][u] = 0.0;
  for (size_t k = 1; k <= w->all[s].budget; k++) {
    int32_t level = w->levels[s * n + k];
    if (level == 0) continue;
    double coefficient = (double)level * w->step, *sum = sums[k % 2];
    for (size_t u = 0; u < half; u++)
      sum[u] = sum[u] + tarn_product(coefficient, w->basis[k * half + u]);
  }
  for (size_t u = 0; u < half; u++) {
    path[n - 1 - u] = sums[0][u] - sums[1][u];
    path[u] = sums[0][u] + sums[1][u];
  }
}

static void restore_atom(const window *w, size_t first_series) {
  const series *own = w->all + first_series;
  const int r = 7, x = own[0].turn, y = own[1].turn, z = own[2].turn;
  const int rotation[3][3] = {
      {r * r + x * x - y * y - z * z, 2 * (x * y - r * z), 2 * (x * z + r * y)},
      {2 * (x * y + r * z), r * r - x * x + y * y - z * z, 2 * (y * z - r * x)},
      {2 * (x * z - r * y), 2 * (y * z + r * x), r * r - x * x - y * y + z * z}};
  double divisor = r * r + x * x + y * y + z * z, mean_step = w->step / sqrt((double)w->frames);
  size_t n = w->frames;
  for (size_t axis = 0; axis < 3; axis++) inverse(w, first_series + axis, w->paths + axis * n);

  for (size_t c = 0; c < 3; c++) {
    double mean = tarn_product((double)own[c].mean, mean_step), row[3];
    for (int axis = 0; axis < 3; axis++) row[axis] = rotation[c][axis] / divisor;
    for (size_t t = 0; t < n; t++) {
      double turned = (tarn_product(row[0], w->paths[t]) + tarn_product(row[1], w->paths[n + t])) +
                      tarn_product(row[2], w->paths[2 * n + t]);
      w->values[t * w->series_count + first_series + c] = mean + turned;
    }
  }
}

static void correct(const window *w, tarn_fields *in) {
  size_t size = w->frames * w->series_count;
  uint64_t count = tarn_varint_in(in, 0, size);
  double step = count > 0 ? tarn_read_step(in) : 0;
  for (size_t i = 0; count > 0; count--, i++) {
    uint64_t gap = tarn_varint(in);
    tarn_require(in, gap < size - i);
    if (in->failed) return;
    i += (size_t)gap;
    w->values[i] = w->values[i] + tarn_product((double)read_int(in), step);
  }
}

static tarn_fault read_windows(const tarn_tile *tile, size_t span, tarn_fields content) {
  size_t count = 3 * tile->atoms;
  window w = {0,
              count,
              0,
              TARN_TAKE(tile->scratch, series, count),
              TARN_TAKE(tile->scratch, int32_t, count * span),
              TARN_TAKE(tile->scratch, double, count *span),
              TARN_TAKE(tile->scratch, double, span *((span + 1) / 2)),
              TARN_TAKE(tile->scratch, double, 3 * span)};
  if (!w.all || !w.levels || !w.values || !w.basis || !w.paths) return tarn_out_of_memory;

  for (size_t start = 0; start < tile->frames; start += span) {
    set_frames(&w, span < tile->frames - start ? span : tile->frames - start);
    read_coefficients(&w, &content);
    if (content.failed) return "pca-dct.range or pca-dct.length";
    for (size_t s = 0; s < count; s += 3) restore_atom(&w, s);
    correct(&w, &content);
    if (content.failed) return "pca-dct.correction, pca-dct.range or pca-dct.length";
    for (size_t i = 0; i < w.frames * count; i++) tarn_store(tile, start * count + i, w.values[i]);
  }
  return tarn_ended(&content) ? NULL : "pca-dct.length";
}

tarn_fault tarn_decode_pca_dct(const tarn_tile *tile, tarn_fields payload) {
  if (tile->components != 3) return "pca-dct.components";
  size_t span = (size_t)tarn_varint_in(&payload, 1, MAX_WINDOW);
  size_t length = (size_t)tarn_varint_in(&payload, 1, 32 * tarn_value_count(tile));
  if (payload.failed) return "pca-dct.header";
  if (length / MAX_DEFLATE_RATIO > payload.left) return "pca-dct.stream";

  uint8_t *content = TARN_TAKE(tile->scratch, uint8_t, length);
  if (!content) return tarn_out_of_memory;
  tarn_fault fault = tarn_expand_zlib(payload, content, length, "pca-dct.stream");
  if (fault) return fault;
  return read_windows(tile, span < tile->frames ? span : tile->frames,
                      tarn_fields_of(content, length));
}
