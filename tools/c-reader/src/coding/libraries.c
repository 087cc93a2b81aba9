#include "libraries.h"

#define MISSING(function, fault)                                                              \
  tarn_fault function(tarn_fields stream, uint8_t *output, size_t size, tarn_fault invalid) { \
    (void)stream, (void)output, (void)size, (void)invalid;                                    \
    return fault;                                                                             \
  }

#if TARN_HAVE_LZ4
#include <lz4.h>

tarn_fault tarn_expand_lz4(tarn_fields stream, uint8_t *output, size_t size, tarn_fault invalid) {
  int length =
      LZ4_decompress_safe((const char *)stream.at, (char *)output, (int)stream.left, (int)size);
  return length == (int)size ? NULL : invalid;
}
#else
MISSING(tarn_expand_lz4, tarn_lacks_lz4)
#endif

#if TARN_HAVE_ZSTD
#include <zstd.h>
#include <zstd_errors.h>

tarn_fault tarn_expand_zstd(tarn_fields stream, uint8_t *output, size_t size, tarn_fault invalid) {
  if (stream.left < 4 || tarn_load32(stream.at) != ZSTD_MAGICNUMBER) return invalid;
  if (ZSTD_findFrameCompressedSize(stream.at, stream.left) != stream.left) return invalid;
  size_t length = ZSTD_decompress(output, size, stream.at, stream.left);
  if (ZSTD_getErrorCode(length) == ZSTD_error_memory_allocation) return tarn_out_of_memory;
  return length == size ? NULL : invalid;
}
#else
MISSING(tarn_expand_zstd, tarn_lacks_zstd)
#endif

#if TARN_HAVE_ZLIB
#include <zlib.h>

tarn_fault tarn_expand_zlib(tarn_fields stream, uint8_t *output, size_t size, tarn_fault invalid) {
  z_stream state;
  memset(&state, 0, sizeof state);
  if (inflateInit(&state) != Z_OK) return tarn_out_of_memory;
  state.next_in = (Bytef *)(uintptr_t)stream.at;
  state.avail_in = (uInt)stream.left;
  state.next_out = output;
  state.avail_out = (uInt)size;
  int result = inflate(&state, Z_FINISH);
  bool exact = result == Z_STREAM_END && state.avail_in == 0 && state.avail_out == 0;
  inflateEnd(&state);
  return exact ? NULL : result == Z_MEM_ERROR ? tarn_out_of_memory : invalid;
}
#else
MISSING(tarn_expand_zlib, tarn_lacks_zlib)
#endif

#if TARN_HAVE_BZIP2
#include <bzlib.h>

tarn_fault tarn_expand_bzip2(tarn_fields stream, uint8_t *output, size_t size, tarn_fault invalid) {
  bz_stream state;
  memset(&state, 0, sizeof state);
  if (BZ2_bzDecompressInit(&state, 0, 0) != BZ_OK) return tarn_out_of_memory;
  state.next_in = (char *)(uintptr_t)stream.at;
  state.avail_in = (unsigned)stream.left;
  state.next_out = (char *)output;
  state.avail_out = (unsigned)size;
  int result = BZ2_bzDecompress(&state);
  bool exact = result == BZ_STREAM_END && state.avail_in == 0 && state.avail_out == 0;
  BZ2_bzDecompressEnd(&state);
  return exact ? NULL : result == BZ_MEM_ERROR ? tarn_out_of_memory : invalid;
}
#else
MISSING(tarn_expand_bzip2, tarn_lacks_bzip2)
#endif
