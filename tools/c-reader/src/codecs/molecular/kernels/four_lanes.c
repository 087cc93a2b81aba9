/* The kernels in four lanes, for SSE2 and NEON. */
#include "../kernels.h"

#ifdef TARN_FOUR_LANES

#include "four_lanes.h"

#include "all.h"

const tarn_kernels tarn_four_lane_kernels = ALL_KERNELS("four lanes");

#endif
