/* The encoder's kernels in four lanes. */
#include "../encoder/encoder.h"

#ifdef TARN_FOUR_LANES

#include "codecs/molecular/kernels/four_lanes.h"

#include "encoding.h"

const tarn_encoder_kernels tarn_four_lane_encoder = ENCODER_KERNELS;

#endif
