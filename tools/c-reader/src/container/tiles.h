/* Decoding tiles, and keeping them for the other frames of their run. */
#ifndef TARN_TILES_H
#define TARN_TILES_H

#include "block.h"

/* A tile that is being read. Most codecs fill `values` at once. One that goes frame by frame
 * decodes only as far as the wanted frame, and its decoder holds that frame alone. If the caller
 * then goes back, decoding starts again and fills `values` as it goes, so that no order costs over
 * twice. */
typedef struct tarn_open_tile {
  tarn_tile shape;
  tarn_block block;
  /* Numbers are in the order of the tile. Text is a u32 offset for each string and for the end,
   * counted from the start of the buffer, and then the strings. */
  tarn_buffer values;
  bool fills_values;
  size_t decoded_frames;

  const tarn_frame_codec *frames; /* NULL if there is no decoder. */
  void *decoder;
  tarn_kept_model *model; /* The one that the decoder uses, or NULL. */
  tarn_buffer payload, cells;

  size_t cost; /* In bytes, as the cache has counted it. */
  struct tarn_open_tile *next_spare;
} tarn_open_tile;

/* Decodes what is left of a tile's or a piece's payload. `tile` lacks only its model and memory.
 */
tarn_status tarn_run_codec(tarn_reader *reader, const tarn_block *block, const tarn_tile *tile,
                           const void *model);
/* The codec of a block, which has to accept the type. */
tarn_status tarn_find_codec(tarn_reader *reader, const tarn_block *block, tarn_tile_type type,
                            const tarn_codec **codec);
tarn_status tarn_fail_codec(tarn_reader *reader, const tarn_block *block, tarn_fault fault);

/* The model lasts until the next one is loaded, or for as long as it has users. */
tarn_status tarn_load_model(tarn_reader *reader, const tarn_codec *codec,
                            const tarn_model_reference *reference, tarn_kept_model **model);
void tarn_free_models(tarn_reader *reader);

/* Reads a tile's block into `tile`, which is zeros or has served another. */
tarn_status tarn_start_tile(tarn_reader *reader, const tarn_set_channel *channel,
                            const tarn_run *run, const tarn_tile_entry *entry,
                            tarn_open_tile *tile);
/* Makes `values` or else the decoder hold the frame. It needs the default floating-point
 * environment. */
tarn_status tarn_reach_frame(tarn_reader *reader, tarn_open_tile *tile, size_t frame);
void tarn_drop_decoder(tarn_open_tile *tile);
/* Both through the cache. The tile lasts until the next call. */
tarn_status tarn_get_tile(tarn_reader *reader, tarn_set_channel *channel, tarn_run *run,
                          tarn_tile_entry *entry, size_t frame, const tarn_open_tile **tile);

void tarn_drop_set(tarn_reader *reader);
void tarn_free_cache(tarn_cache *cache);

#endif
