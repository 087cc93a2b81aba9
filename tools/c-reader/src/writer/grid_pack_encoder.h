#ifndef TARN_GRID_PACK_ENCODER_H
#define TARN_GRID_PACK_ENCODER_H

#include "../codecs/grid_pack.h"
#include "bytes.h"

/* Appends the payload of a GRID or I32 tile. */
/* The values are those of `rows`, not the tile's. `kernels` may be NULL. */
void tarn_encode_grid_pack(const struct tarn_triple_kernels *kernels, const tarn_tile *tile,
                           tarn_pack_rows rows, tarn_bytes *out);

#endif
