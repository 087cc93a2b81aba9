/* The kernels in eight lanes. */
#include "kernels.h"

#include "../molecular/kernels.h"

#ifdef TARN_AVX

#include "../molecular/kernels/avx2.h"

#include "all.h"

const tarn_triple_kernels tarn_avx2_triple_kernels = {fill_planes,  read_frame,    widen_ranges,
                                                      find_nearest, measure_frame, make_fields};

#endif
