/* spec/codecs/merry.md */
#include "../coding/point_cloud.h"

#include <math.h>

enum { HERE, AHEAD, LEFT, RIGHT, NO_MORE_CHILDREN };

/* `heading` and `left` are integers that f64 holds exactly. */
typedef struct node {
  double heading[3], left[3], normal[3];
  size_t parent;
} node;

typedef struct tree {
  tarn_adaptive symbols;
  tarn_vectors residuals;
  node *nodes;
} tree;

static void cross(const double *a, const double *b, double *result) {
  result[0] = tarn_product(a[1], b[2]) - tarn_product(a[2], b[1]);
  result[1] = tarn_product(a[2], b[0]) - tarn_product(a[0], b[2]);
  result[2] = tarn_product(a[0], b[1]) - tarn_product(a[1], b[0]);
}

static void orient(node *child, const node *parent) {
  const double *h = child->heading, *b = parent->heading;
  double c[3], s[3];
  cross(b, h, c);
  bool turns = 4 * tarn_dot(c, c) > tarn_dot(b, b) * tarn_dot(h, h);
  bool flips = tarn_dot(c, parent->normal) < 0;
  for (int a = 0; a < 3; a++) child->normal[a] = !turns ? parent->normal[a] : flips ? -c[a] : c[a];
  cross(child->normal, h, s);
  double scale = tarn_dot(s, s) > 0 ? sqrt(tarn_dot(h, h) / tarn_dot(s, s)) : 0;
  for (int a = 0; a < 3; a++) child->left[a] = floor(tarn_product(s[a], scale) + 0.5);
}

static tarn_point expect(tarn_point point, const node *at, uint32_t symbol) {
  if (symbol == HERE) return point;
  for (int a = 0; a < 3; a++) {
    point.axis[a] += (int64_t)(symbol == AHEAD  ? at->heading[a]
                               : symbol == LEFT ? at->left[a]
                                                : -at->left[a]);
  }
  return point;
}

static void read_points(tarn_cloud *cloud, void *state) {
  tree *t = (tree *)state;
  tarn_point *points = cloud->points;
  points[0] = tarn_plain_point(cloud);
  for (size_t current = 0, found = 1; found < cloud->tile->atoms && !cloud->coder.fault;) {
    uint32_t symbol = tarn_read_adaptive(&cloud->coder, &t->symbols);
    const node *parent = &t->nodes[current];
    if (symbol > NO_MORE_CHILDREN) {
      tarn_reject(&cloud->coder, "merry.symbol");
    } else if (symbol == NO_MORE_CHILDREN) {
      if (current == 0) tarn_reject(&cloud->coder, "merry.tree");
      current = parent->parent;
    } else {
      node *child = &t->nodes[found];
      points[found] =
          tarn_read_vector(cloud, &t->residuals, expect(points[current], parent, symbol));
      for (int a = 0; a < 3; a++)
        child->heading[a] = (double)(points[found].axis[a] - points[current].axis[a]);
      child->parent = current;
      orient(child, parent);
      current = found++;
    }
  }
}

tarn_fault tarn_decode_merry(const tarn_tile *tile, tarn_fields payload) {
  tarn_cloud cloud;
  tarn_fault fault = tarn_start_cloud(&cloud, tile, payload);
  if (fault) return fault;
  tree t = {tarn_adaptive_of(3), tarn_vectors_of(&cloud),
            TARN_TAKE(tile->scratch, node, tile->atoms)};
  if (!t.nodes) return tarn_out_of_memory;
  t.nodes[0].normal[2] = 1;
  return tarn_read_cloud(&cloud, read_points, &t);
}
