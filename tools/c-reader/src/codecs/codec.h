/* What the container gives a codec (spec/container.md, "Tile"). */
#ifndef TARN_CODEC_H
#define TARN_CODEC_H

#include "../support/fields.h"
#include "../support/memory.h"

/* NULL, or why decoding stopped: the id of the broken rule, or one of the faults below. */
typedef const char *tarn_fault;

extern const char tarn_out_of_memory[];
extern const char tarn_lacks_lz4[], tarn_lacks_zstd[], tarn_lacks_zlib[], tarn_lacks_bzip2[];

static inline bool tarn_is_missing_library(tarn_fault fault) {
  return fault == tarn_lacks_lz4 || fault == tarn_lacks_zstd || fault == tarn_lacks_zlib ||
         fault == tarn_lacks_bzip2;
}

typedef enum tarn_tile_type {
  TARN_TILE_F32 = 1,
  TARN_TILE_F64 = 2,
  TARN_TILE_I32 = 4,
  TARN_TILE_I64 = 8,
  TARN_TILE_GRID = 16,
  TARN_TILE_BYTES = 32
} tarn_tile_type;

typedef struct tarn_cell {
  double edges[3][3];
  double origin[3];
  bool periodic[3];
} tarn_cell;

/* What codecs keep from one tile to the next. It starts as zeros. */
typedef struct tarn_codec_memory {
  tarn_arena arena;
  struct tarn_distributions *distributions;
  const struct tarn_kernels *kernels; /* The fastest are put here, unless a test has set others. */
  struct tarn_shared_words *shared;
} tarn_codec_memory;

typedef struct tarn_tile {
  tarn_tile_type type;
  size_t frames, atoms, components; /* Each is at least 1, and their product at most 2^22. */
  double resolution;
  const tarn_cell *const *cells; /* NULL, or for each frame its cell or NULL. */
  const void *model;             /* What the codec's read_model made, or NULL. */
  tarn_arena *scratch;           /* Freed after the tile. */
  tarn_codec_memory *memory;
  void *values; /* The output. */
} tarn_tile;

typedef tarn_fault tarn_decoder(const tarn_tile *tile, tarn_fields payload);
/* The model has to lie wholly in the arena, since the bytes do not last. */
typedef tarn_fault tarn_model_reader(tarn_fields data, tarn_arena *arena, const void **model);

/* A codec that decodes a tile frame by frame. It uses neither `scratch` nor `values`. */
typedef struct tarn_frame_codec {
  /* `*decoder` is NULL, or has served a tile with the same model, whose memory is then used again.
   * It has to be closed even after a fault. Payload, cells and model have to last while it decodes.
   */
  tarn_fault (*start)(const tarn_tile *tile, tarn_fields payload, void **decoder);
  tarn_fault (*next)(void *decoder);
  /* Writes `count` atoms of the frame that was decoded last, in the tile's type. With a `spacing`
   * other than 0, it writes grid points as floats, times that. */
  void (*write)(const void *decoder, size_t first, size_t count, float spacing, void *output);
  size_t (*size)(const void *decoder); /* The bytes that it holds. */
  void (*close)(void *decoder);        /* It accepts NULL. */
} tarn_frame_codec;

extern const tarn_frame_codec tarn_molecular_frames, tarn_molecular_float_frames;

tarn_fault tarn_decode_all_frames(const tarn_frame_codec *codec, const tarn_tile *tile,
                                  tarn_fields payload);

/* Turns grid points into floats, for `write`. The output may be the points themselves. */
void tarn_scale_points(const void *points, size_t count, float spacing, void *output);

/* Whether the memory of a decoder that had the `last` tile, with room for so many frames, will do.
 */
static inline bool tarn_serves(const tarn_tile *last, size_t most_frames, const tarn_tile *tile) {
  return last->atoms == tile->atoms && last->components == tile->components &&
         most_frames >= tile->frames;
}

typedef struct tarn_codec {
  uint32_t id;
  const char *name;
  unsigned types; /* The tile types that it accepts. */
  tarn_decoder *decode;
  tarn_model_reader *read_model;  /* NULL if the codec has no model. */
  bool complete;                  /* Whether the build has all libraries that it may need. */
  const tarn_frame_codec *frames; /* NULL if it decodes only whole tiles. */
} tarn_codec;

const tarn_codec *tarn_codec_of(uint32_t id);

tarn_decoder tarn_decode_raw, tarn_decode_lz4, tarn_decode_zstd, tarn_decode_float_predict,
    tarn_decode_grid_pack, tarn_decode_molecular, tarn_decode_molecular_float,
    tarn_decode_quantized, tarn_decode_interframe, tarn_decode_water_dimer, tarn_decode_omeltchenko,
    tarn_decode_devillers_gandoin, tarn_decode_gumhold, tarn_decode_merry, tarn_decode_hrtc,
    tarn_decode_pca_dct, tarn_decode_bs_vlc;
tarn_model_reader tarn_read_box_model, tarn_read_molecular_model, tarn_read_molecular_float_model;

static inline size_t tarn_value_size(tarn_tile_type type) {
  return type == TARN_TILE_BYTES ? 1 : type == TARN_TILE_F64 || type == TARN_TILE_I64 ? 8 : 4;
}

static inline size_t tarn_value_count(const tarn_tile *tile) {
  return tile->frames * tile->atoms * tile->components;
}

/* Puts a value in an F64 tile as it is, and in an F32 tile rounded. */
static inline void tarn_store(const tarn_tile *tile, size_t index, double value) {
  if (tile->type == TARN_TILE_F64) {
    ((double *)tile->values)[index] = value;
  } else {
    ((float *)tile->values)[index] = (float)value;
  }
}

/* The spacing of a grid in hrtc, pca-dct and bs-vlc. */
static inline double tarn_read_step(tarn_fields *in) {
  double step = tarn_f64(in);
  tarn_require(in, tarn_is_within(step, 1e-30, 1e18));
  return step;
}

#endif
