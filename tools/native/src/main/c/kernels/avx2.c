/* The encoder's kernels in eight lanes. */
#include "../encoder/encoder.h"

#ifdef TARN_AVX

#include "codecs/molecular/kernels/avx2.h"

#include "encoding.h"

const tarn_encoder_kernels tarn_avx2_encoder = ENCODER_KERNELS;

#endif
