/* Bare codec vectors (spec/conformance.md). They reach past the public API to the codecs. */
#ifndef TARN_DUMP_VECTOR_H
#define TARN_DUMP_VECTOR_H

#include "../src/codecs/codec.h"
#include "tarn.h"

bool is_vector(const uint8_t *bytes, size_t size);
/* Decodes into the memory's arena. On failure `*fault` says why. */
tarn_status decode_vector(const uint8_t *bytes, size_t size, tarn_codec_memory *memory,
                          tarn_tile *tile, tarn_fault *fault);

#endif
