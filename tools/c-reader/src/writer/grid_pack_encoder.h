#ifndef TARN_GRID_PACK_ENCODER_H
#define TARN_GRID_PACK_ENCODER_H

#include "../codecs/codec.h"
#include "bytes.h"

/* Appends the payload of a GRID or I32 tile. */
void tarn_encode_grid_pack(const tarn_tile *tile, tarn_bytes *out);

#endif
