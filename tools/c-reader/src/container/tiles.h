/* Decoding tiles, and keeping them for the other frames of their run. */
#ifndef TARN_TILES_H
#define TARN_TILES_H

#include "block.h"

/* Decodes what is left of a tile's or a piece's payload. `tile` lacks only its model and memory.
 */
tarn_status tarn_run_codec(tarn_reader *reader, const tarn_block *block, const tarn_tile *tile,
                           const void *model);
/* The codec of a block, which has to accept the type. */
tarn_status tarn_find_codec(tarn_reader *reader, const tarn_block *block, tarn_tile_type type,
                            const tarn_codec **codec);
tarn_status tarn_fail_codec(tarn_reader *reader, const tarn_block *block, tarn_fault fault);
tarn_status tarn_load_model(tarn_reader *reader, const tarn_codec *codec,
                            const tarn_model_reference *reference, const void **model);

/* Numbers are in the order of the tile. Text is a u32 offset for each string and for the end,
 * counted from the start of `decoded`, and then the strings. */
tarn_status tarn_decode_tile(tarn_reader *reader, const tarn_set_channel *channel,
                             const tarn_run *run, const tarn_tile_entry *entry,
                             tarn_buffer *decoded);
/* The same through the cache. The bytes last until the next call. */
tarn_status tarn_get_tile(tarn_reader *reader, tarn_set_channel *channel, tarn_run *run,
                          tarn_tile_entry *entry, const uint8_t **decoded);

void tarn_drop_set(tarn_reader *reader);
void tarn_free_cache(tarn_cache *cache);

#endif
