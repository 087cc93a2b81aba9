/* The system's compression libraries. Each is used if its macro is defined as 1. */
#ifndef TARN_LIBRARIES_H
#define TARN_LIBRARIES_H

#include "../codecs/codec.h"

#ifndef TARN_HAVE_LZ4
#define TARN_HAVE_LZ4 0
#endif
#ifndef TARN_HAVE_ZSTD
#define TARN_HAVE_ZSTD 0
#endif
#ifndef TARN_HAVE_ZLIB
#define TARN_HAVE_ZLIB 0
#endif
#ifndef TARN_HAVE_BZIP2
#define TARN_HAVE_BZIP2 0
#endif

/* Expands one whole stream to exactly `size` bytes, or returns `invalid` or another fault. */
typedef tarn_fault tarn_expander(tarn_fields stream, uint8_t *output, size_t size,
                                 tarn_fault invalid);

tarn_expander tarn_expand_lz4, tarn_expand_zstd, tarn_expand_zlib, tarn_expand_bzip2;

/* Expands a payload and puts its byte planes together (spec/codecs/lz4.md). */
tarn_fault tarn_decode_planes(const tarn_tile *tile, tarn_fields payload, tarn_expander *expand,
                              tarn_fault invalid);

#endif
