/* The kernels in sixteen lanes. */
#include "kernels.h"

#include "../molecular/kernels.h"

#ifdef TARN_AVX

#include "../molecular/kernels/avx512.h"

#include "all.h"

const tarn_triple_kernels tarn_avx512_triple_kernels = {fill_planes,  read_frame,    widen_ranges,
                                                        find_nearest, measure_frame, make_fields};

#endif
