/* spec/codecs/devillers-gandoin.md. Cells follow each other, so each is kept as its end, at the
 * index of its start. */
#include "../coding/point_cloud.h"

static void read_points(tarn_cloud *cloud, void *state) {
  uint32_t *end_of = (uint32_t *)state, atoms = (uint32_t)cloud->tile->atoms;
  memset(cloud->points, 0, atoms * sizeof *cloud->points);
  end_of[0] = atoms;
  for (unsigned s = 0; s < cloud->split_count && !cloud->coder.fault; s++) {
    tarn_split split = cloud->splits[s];
    for (uint32_t start = 0, end; start < atoms; start = end) {
      end = end_of[start];
      uint32_t middle = start + tarn_uniform(&cloud->coder, end - start + 1);
      for (uint32_t i = middle; i < end; i++)
        cloud->points[i].axis[split.axis] |= INT64_C(1) << split.bit;
      if (start < middle && middle < end) {
        end_of[start] = middle;
        end_of[middle] = end;
      }
    }
  }
}

tarn_fault tarn_decode_devillers_gandoin(const tarn_tile *tile, tarn_fields payload) {
  tarn_cloud cloud;
  tarn_fault fault = tarn_start_cloud(&cloud, tile, payload);
  if (fault) return fault;
  uint32_t *end_of = TARN_TAKE(tile->scratch, uint32_t, tile->atoms);
  return end_of ? tarn_read_cloud(&cloud, read_points, end_of) : tarn_out_of_memory;
}
