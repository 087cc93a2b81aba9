/* The encoder's kernels in sixteen lanes. */
#include "../encoder/encoder.h"

#ifdef TARN_AVX

#include "codecs/molecular/kernels/avx512.h"

#include "encoding.h"

const tarn_encoder_kernels tarn_avx512_encoder = ENCODER_KERNELS;

#endif
