/* spec/codecs/interframe.md */
#include "../coding/arithmetic.h"
#include "../coding/box.h"

enum { LAGRANGE, BEZIER, MAX_ORDER = 8 };

typedef struct predictor {
  size_t order;
  int64_t weight[MAX_ORDER + 1], divisor;
} predictor;

static int64_t binomial(size_t n, size_t k) {
  size_t result = 1;
  for (size_t i = 0; i < k; i++) result = result * (n - i) / (i + 1);
  return (int64_t)result;
}

static int64_t power(size_t base, size_t exponent) {
  int64_t result = 1;
  while (exponent-- > 0) result *= (int64_t)base;
  return result;
}

static predictor predictor_of(unsigned curve, size_t k) {
  predictor p = {k, {0}, curve == LAGRANGE ? 1 : power(k, k)};
  for (size_t j = 0; j <= k; j++) {
    int64_t size =
        curve == LAGRANGE ? binomial(k + 1, j + 1) : binomial(k, j) * power(k + 1, k - j);
    p.weight[j] = j % 2 == 0 ? size : -size;
  }
  return p;
}

static int64_t predict(const predictor *p, const uint32_t *bin, size_t row) {
  int64_t sum = p->divisor / 2;
  for (size_t j = 0; j <= p->order; j++) sum += p->weight[j] * *(bin - (j + 1) * row);
  return p->divisor == 1 ? sum : sum / p->divisor - (sum % p->divisor < 0);
}

tarn_fault tarn_decode_interframe(const tarn_tile *tile, tarn_fields payload) {
  const tarn_box *box = tarn_box_of(tile);
  if (!box) return "box.shape";
  unsigned curve = tarn_u8(&payload);
  size_t order = tarn_u8(&payload);
  if (payload.failed || curve > BEZIER || order > MAX_ORDER) return "interframe.predictor";
  uint32_t *bins = TARN_TAKE(tile->scratch, uint32_t, tarn_value_count(tile));
  if (!bins) return tarn_out_of_memory;

  tarn_coder coder = tarn_start_coder(payload, tile->scratch);
  tarn_adaptive residuals = tarn_adaptive_of(box->max_bits);
  size_t row = tile->atoms * tile->components;
  for (size_t i = 0; i < row; i++)
    bins[i] = (uint32_t)tarn_plain(&coder, box->bits[i % tile->components]);
  tarn_restore_frame(tile, 0, bins);
  for (size_t frame = 1; frame < tile->frames && !coder.fault; frame++) {
    predictor p = predictor_of(curve, order < frame ? order : frame - 1);
    bins += row;
    for (size_t i = 0; i < row; i++)
      bins[i] = tarn_read_from(&coder, &residuals, predict(&p, bins + i, row));
    tarn_restore_frame(tile, frame, bins);
  }
  return tarn_finish_coder(&coder);
}
