/* The codecs of spec/registry.md. */
#include "../coding/libraries.h"
#include "codec.h"
#include "tarn.h"

const char tarn_out_of_memory[] = "memory";
const char tarn_lacks_lz4[] = "lz4", tarn_lacks_zstd[] = "zstd", tarn_lacks_zlib[] = "zlib",
           tarn_lacks_bzip2[] = "bzip2";

#define FLOATS (TARN_TILE_F32 | TARN_TILE_F64)
#define INTEGERS (TARN_TILE_GRID | TARN_TILE_I32)
#define ALL (FLOATS | INTEGERS | TARN_TILE_I64 | TARN_TILE_BYTES)

static const tarn_codec codecs[] = {
    {0, "raw", ALL, tarn_decode_raw, NULL, true, NULL},
    {1, "lz4", ALL, tarn_decode_lz4, NULL, TARN_HAVE_LZ4, NULL},
    {2, "zstd", ALL, tarn_decode_zstd, NULL, TARN_HAVE_ZSTD, NULL},
    {3, "float-predict", FLOATS, tarn_decode_float_predict, NULL, true, NULL},
    {4, "grid-pack", INTEGERS, tarn_decode_grid_pack, NULL, true, NULL},
    {5, "molecular", TARN_TILE_GRID, tarn_decode_molecular, tarn_read_molecular_model, true,
     &tarn_molecular_frames},
    {6, "molecular-float", FLOATS | TARN_TILE_GRID, tarn_decode_molecular_float,
     tarn_read_molecular_float_model, true, &tarn_molecular_float_frames},
    {16, "quantized", FLOATS, tarn_decode_quantized, tarn_read_box_model,
     (TARN_HAVE_ZLIB && TARN_HAVE_BZIP2), NULL},
    {17, "interframe", FLOATS, tarn_decode_interframe, tarn_read_box_model, true, NULL},
    {18, "water-dimer", FLOATS, tarn_decode_water_dimer, tarn_read_box_model, true, NULL},
    {19, "omeltchenko", FLOATS, tarn_decode_omeltchenko, tarn_read_box_model, true, NULL},
    {20, "devillers-gandoin", FLOATS, tarn_decode_devillers_gandoin, tarn_read_box_model, true,
     NULL},
    {21, "gumhold", FLOATS, tarn_decode_gumhold, tarn_read_box_model, true, NULL},
    {22, "merry", FLOATS, tarn_decode_merry, tarn_read_box_model, true, NULL},
    {23, "hrtc", FLOATS, tarn_decode_hrtc, NULL, true, NULL},
    {24, "pca-dct", FLOATS, tarn_decode_pca_dct, NULL, TARN_HAVE_ZLIB, NULL},
    {25, "bs-vlc", FLOATS, tarn_decode_bs_vlc, NULL, true, NULL},
};

const tarn_codec *tarn_codec_of(uint32_t id) {
  for (size_t i = 0; i < sizeof codecs / sizeof *codecs; i++) {
    if (codecs[i].id == id) return &codecs[i];
  }
  return NULL;
}

bool tarn_has_codec(uint32_t id) {
  const tarn_codec *codec = tarn_codec_of(id);
  return codec && codec->complete;
}
