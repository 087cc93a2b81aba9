#include "point_cloud.h"

tarn_fault tarn_open_cloud(tarn_cloud *cloud, const tarn_tile *tile, tarn_fields stream) {
  if (tile->components != 3) return "point-cloud.components";
  cloud->tile = tile;
  cloud->box = tarn_box_of(tile);
  if (!cloud->box) return "box.shape";
  cloud->points = TARN_TAKE(tile->scratch, tarn_point, tile->atoms);
  cloud->bins = TARN_TAKE(tile->scratch, uint32_t, 3 * tile->atoms);
  if (!cloud->points || !cloud->bins) return tarn_out_of_memory;

  cloud->split_count = 0;
  for (unsigned bit = cloud->box->max_bits; bit-- > 0;) {
    for (uint8_t axis = 0; axis < 3; axis++) {
      tarn_split split = {axis, (uint8_t)bit};
      if (bit < cloud->box->bits[axis]) cloud->splits[cloud->split_count++] = split;
    }
  }
  cloud->coder = tarn_start_coder(stream, tile->scratch);
  return cloud->coder.fault;
}

tarn_fault tarn_start_cloud(tarn_cloud *cloud, const tarn_tile *tile, tarn_fields payload) {
  unsigned code = tarn_u8(&payload);
  if (payload.failed) return "permutation.coder";
  tarn_fault fault = tarn_open_cloud(cloud, tile, payload);
  if (fault) return fault;
  cloud->permutation = tarn_start_permutations(&cloud->coder, code, tile->atoms);
  return cloud->coder.fault;
}

tarn_fault tarn_read_cloud(tarn_cloud *cloud, void (*read_points)(tarn_cloud *, void *),
                           void *state) {
  for (size_t frame = 0; frame < cloud->tile->frames; frame++) {
    read_points(cloud, state);
    tarn_read_permutation(&cloud->coder, &cloud->permutation);
    if (cloud->coder.fault) break;
    for (size_t i = 0; i < cloud->tile->atoms; i++) {
      tarn_place_point(cloud, cloud->permutation.order[i], cloud->points[i]);
    }
    tarn_restore_frame(cloud->tile, frame, cloud->bins);
  }
  return tarn_finish_coder(&cloud->coder);
}

tarn_point tarn_plain_point(tarn_cloud *cloud) {
  tarn_point point;
  for (int a = 0; a < 3; a++)
    point.axis[a] = (int64_t)tarn_plain(&cloud->coder, cloud->box->bits[a]);
  return point;
}

tarn_vectors tarn_vectors_of(const tarn_cloud *cloud) {
  tarn_vectors vectors;
  for (int a = 0; a < 3; a++) vectors.axis[a] = tarn_adaptive_of(cloud->box->bits[a]);
  return vectors;
}

tarn_point tarn_read_vector(tarn_cloud *cloud, tarn_vectors *vectors, tarn_point expected) {
  tarn_point point;
  for (int a = 0; a < 3; a++) {
    point.axis[a] = tarn_read_from(&cloud->coder, &vectors->axis[a], expected.axis[a]);
  }
  return point;
}
