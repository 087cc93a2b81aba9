/* spec/codecs/omeltchenko.md */
#include "../coding/point_cloud.h"

/* The width of a field, which follows the gaps so far. */
typedef struct width {
  int bits, votes;
} width;

typedef struct gap_code {
  int index_bits;
  width first, extra;
} gap_code;

static int sign(int value) {
  return (value > 0) - (value < 0);
}

static void vote(width *field, int excess) {
  field->votes += sign(excess);
  if (field->votes == 8 || field->votes == -8) {
    field->bits += sign(field->votes);
    field->votes = 0;
  }
}

static uint64_t read_gap(tarn_coder *coder, gap_code *code) {
  int have = code->first.bits;
  uint64_t gap = tarn_plain(coder, (unsigned)have);
  while (have < code->index_bits && tarn_plain(coder, 1) == 1) {
    int more =
        code->extra.bits < code->index_bits - have ? code->extra.bits : code->index_bits - have;
    gap |= tarn_plain(coder, (unsigned)more) << have;
    have += more;
  }
  int excess = (int)tarn_bit_length(gap) - code->first.bits;
  vote(&code->first, excess);
  if (excess > 0) vote(&code->extra, excess - code->extra.bits);
  return gap;
}

static void read_points(tarn_cloud *cloud, void *state) {
  gap_code *code = (gap_code *)state;
  uint64_t index = 0;
  for (size_t i = 0; i < cloud->tile->atoms && !cloud->coder.fault; i++) {
    index += read_gap(&cloud->coder, code);
    if (index >> code->index_bits) tarn_reject(&cloud->coder, "omeltchenko.index");
    tarn_point point = {{0, 0, 0}};
    for (int s = 0; s < (int)cloud->split_count; s++) {
      uint64_t half = s < code->index_bits ? index >> (code->index_bits - 1 - s) & 1
                                           : tarn_plain(&cloud->coder, 1);
      point.axis[cloud->splits[s].axis] |= (int64_t)(half << cloud->splits[s].bit);
    }
    cloud->points[i] = point;
  }
}

tarn_fault tarn_decode_omeltchenko(const tarn_tile *tile, tarn_fields payload) {
  tarn_cloud cloud;
  tarn_fault fault = tarn_start_cloud(&cloud, tile, payload);
  if (fault) return fault;
  int index_bits = cloud.split_count < 62 ? (int)cloud.split_count : 62;
  int first_bits = index_bits - (int)tarn_bit_length(tile->atoms - 1);
  gap_code code = {index_bits, {first_bits > 0 ? first_bits : 0, 0}, {1, 0}};
  return tarn_read_cloud(&cloud, read_points, &code);
}
