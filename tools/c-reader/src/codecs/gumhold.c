/* spec/codecs/gumhold.md */
#include "../coding/point_cloud.h"

typedef struct tree {
  bool linear;
  tarn_adaptive degrees;
  tarn_vectors residuals;
  tarn_point *expected;
} tree;

static void read_points(tarn_cloud *cloud, void *state) {
  tree *t = (tree *)state;
  tarn_point *points = cloud->points;
  size_t atoms = cloud->tile->atoms, found = 1;
  t->expected[0] = points[0] = tarn_plain_point(cloud);
  for (size_t parent = 0; found < atoms && parent < found; parent++) {
    size_t end = found + tarn_read_adaptive(&cloud->coder, &t->degrees);
    if (end > atoms) break;
    for (; found < end; found++) {
      points[found] = tarn_read_vector(cloud, &t->residuals, t->expected[parent]);
      for (int a = 0; a < 3; a++) {
        int64_t bin = points[found].axis[a];
        t->expected[found].axis[a] = t->linear ? 2 * bin - points[parent].axis[a] : bin;
      }
    }
  }
  if (found < atoms) tarn_reject(&cloud->coder, "gumhold.tree");
}

tarn_fault tarn_decode_gumhold(const tarn_tile *tile, tarn_fields payload) {
  tarn_cloud cloud;
  tarn_fault fault = tarn_start_cloud(&cloud, tile, payload);
  if (fault) return fault;
  tree t;
  t.linear = tarn_plain(&cloud.coder, 1) == 1;
  t.degrees = tarn_adaptive_of(tarn_bit_length(tile->atoms - 1));
  t.residuals = tarn_vectors_of(&cloud);
  t.expected = TARN_TAKE(tile->scratch, tarn_point, tile->atoms);
  return t.expected ? tarn_read_cloud(&cloud, read_points, &t) : tarn_out_of_memory;
}
