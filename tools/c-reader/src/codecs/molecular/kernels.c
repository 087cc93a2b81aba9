#include "kernels.h"

size_t tarn_list_kernels(const tarn_kernels *sets[TARN_MOST_KERNEL_SETS]) {
  size_t count = 0;
  sets[count++] = &tarn_scalar_kernels;
#ifdef TARN_FOUR_LANES
  sets[count++] = &tarn_four_lane_kernels;
#endif
#ifdef TARN_AVX
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2")) {
    sets[count++] = &tarn_avx2_kernels;
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512vl"))
      sets[count++] = &tarn_avx512_kernels;
  }
#endif
  return count;
}

const tarn_kernels *tarn_kernels_of(tarn_codec_memory *memory) {
  const tarn_kernels *sets[TARN_MOST_KERNEL_SETS];
  if (!memory->kernels) memory->kernels = sets[tarn_list_kernels(sets) - 1];
  return memory->kernels;
}
