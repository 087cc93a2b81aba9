/* spec/codecs/water-dimer.md. Site s of the tree's molecule i is cloud.points[3 * i + s]. */
#include "../coding/point_cloud.h"

#include <math.h>

enum { UNBONDED = 0, SENTINEL = 3 };

typedef struct decoder {
  tarn_cloud cloud;
  double distance;
  bool delta;
  size_t molecules;
  uint32_t *water; /* The atom at each site of each molecule. */
  bool *in_water;
  tarn_adaptive symbols;
  tarn_vectors moves, unbonded, bonded, hydrogens;
} decoder;

static tarn_fault read_layout(decoder *d, const tarn_tile *tile) {
  tarn_coder *coder = &d->cloud.coder;
  d->delta = tarn_plain(coder, 1) == 1;
  d->molecules = tarn_uniform(coder, (uint32_t)(tile->atoms / 3 + 1));
  d->water = TARN_TAKE(tile->scratch, uint32_t, 3 * d->molecules);
  d->in_water = TARN_TAKE(tile->scratch, bool, tile->atoms);
  if (!d->water || !d->in_water) return tarn_out_of_memory;

  tarn_adaptive gaps[3];
  for (int site = 0; site < 3; site++)
    gaps[site] = tarn_adaptive_of(tarn_bit_length(tile->atoms - 1));
  uint32_t atom = 0;
  for (size_t i = 0; i < 3 * d->molecules && !coder->fault; i++) {
    atom = tarn_read_from(coder, &gaps[i % 3], atom);
    if (atom >= tile->atoms || d->in_water[atom]) {
      tarn_reject(coder, "water-dimer.layout");
      break;
    }
    d->in_water[atom] = true;
    d->water[i] = atom;
  }
  return coder->fault;
}

static void read_others(decoder *d, size_t frame) {
  tarn_cloud *cloud = &d->cloud;
  for (size_t atom = 0; atom < cloud->tile->atoms; atom++) {
    if (d->in_water[atom]) continue;
    const uint32_t *bin = cloud->bins + 3 * atom;
    tarn_point last = {{bin[0], bin[1], bin[2]}};
    tarn_place_point(
        cloud, atom,
        d->delta && frame > 0 ? tarn_read_vector(cloud, &d->moves, last) : tarn_plain_point(cloud));
  }
}

static tarn_point beyond(const decoder *d, size_t frame, tarn_point oxygen, tarn_point hydrogen) {
  const tarn_axis *axes = tarn_box_axes(d->cloud.box, frame);
  double bond[3], real[3];
  for (int a = 0; a < 3; a++) {
    bond[a] = (double)(hydrogen.axis[a] - oxygen.axis[a]);
    real[a] = bond[a] * axes[a].step;
  }
  double stretch = d->distance / sqrt(tarn_dot(real, real));
  if (!tarn_is_finite(stretch) || fabs(stretch) >= 1024) return oxygen;
  for (int a = 0; a < 3; a++)
    oxygen.axis[a] += (int64_t)floor(tarn_product(bond[a], stretch) + 0.5);
  return oxygen;
}

static void add_molecule(decoder *d, size_t i, tarn_point oxygen) {
  tarn_point *sites = d->cloud.points + 3 * i;
  sites[0] = oxygen;
  sites[1] = tarn_read_vector(&d->cloud, &d->hydrogens, oxygen);
  sites[2] = tarn_read_vector(&d->cloud, &d->hydrogens, oxygen);
}

static bool read_tree(decoder *d, size_t frame) {
  tarn_cloud *cloud = &d->cloud;
  add_molecule(d, 0, tarn_plain_point(cloud));
  size_t found = 1;
  for (size_t parent = 0; parent < found;) {
    uint32_t symbol = tarn_read_adaptive(&cloud->coder, &d->symbols);
    if (symbol == SENTINEL) {
      parent++;
      continue;
    }
    if (found == d->molecules) return false;
    const tarn_point *sites = cloud->points + 3 * parent;
    add_molecule(d, found++,
                 symbol == UNBONDED ? tarn_read_vector(cloud, &d->unbonded, sites[0])
                                    : tarn_read_vector(cloud, &d->bonded,
                                                       beyond(d, frame, sites[0], sites[symbol])));
  }
  return found == d->molecules;
}

static void read_water(decoder *d, size_t frame) {
  tarn_cloud *cloud = &d->cloud;
  if (!read_tree(d, frame)) tarn_reject(&cloud->coder, "water-dimer.tree");
  tarn_read_permutation(&cloud->coder, &cloud->permutation);
  if (cloud->coder.fault) return;
  for (size_t i = 0; i < 3 * d->molecules; i++) {
    tarn_place_point(cloud, d->water[3 * cloud->permutation.order[i / 3] + i % 3],
                     cloud->points[i]);
  }
}

tarn_fault tarn_decode_water_dimer(const tarn_tile *tile, tarn_fields payload) {
  decoder d;
  unsigned code = tarn_u8(&payload);
  d.distance = tarn_f64(&payload);
  if (payload.failed) return "water-dimer.header";
  tarn_fault fault = tarn_open_cloud(&d.cloud, tile, payload);
  if (!fault) fault = read_layout(&d, tile);
  if (fault) return fault;

  d.cloud.permutation = tarn_start_permutations(&d.cloud.coder, code, d.molecules);
  d.symbols = tarn_adaptive_of(2);
  d.moves = d.unbonded = d.bonded = d.hydrogens = tarn_vectors_of(&d.cloud);
  for (size_t frame = 0; frame < tile->frames && !d.cloud.coder.fault; frame++) {
    read_others(&d, frame);
    if (d.molecules > 0) read_water(&d, frame);
    tarn_restore_frame(tile, frame, d.cloud.bins);
  }
  return tarn_finish_coder(&d.cloud.coder);
}
