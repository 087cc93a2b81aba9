/* The geometry in eight lanes, for processors that have them. */
#include "geometry.h"

#ifdef TARN_AVX2

#undef TARN_INLINE
#define TARN_INLINE static inline __attribute__((always_inline, target("avx2")))
#define LANES 8
#include "geometry_lanes.h"

__attribute__((target("avx2"))) void tarn_find_bonds_avx2(const tarn_bond_job *job) {
  find_bonds(*job);
}

#endif
