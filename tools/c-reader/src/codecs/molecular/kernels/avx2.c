/* The kernels in eight lanes. */
#include "../kernels.h"

#ifdef TARN_AVX

#include "avx2.h"

#include "all.h"

const tarn_kernels tarn_avx2_kernels = ALL_KERNELS("AVX2");

#endif
