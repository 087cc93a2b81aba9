/* The kernels in sixteen lanes. */
#include "../kernels.h"

#ifdef TARN_AVX

#include "avx512.h"

#include "all.h"

const tarn_kernels tarn_avx512_kernels = ALL_KERNELS("AVX-512");

#endif
