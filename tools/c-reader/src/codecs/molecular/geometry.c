#include "geometry_lanes.h"

void tarn_find_bonds(const tarn_bond_job *job) {
#ifdef TARN_AVX2
  if (__builtin_cpu_supports("avx2")) {
    tarn_find_bonds_avx2(job);
    return;
  }
#endif
  find_bonds(*job);
}
