/* Calls to codecs. */
#include "tiles.h"

#include <inttypes.h>

#include "../support/environment.h"

tarn_status tarn_find_codec(tarn_reader *reader, const tarn_block *block, tarn_tile_type type,
                            const tarn_codec **codec) {
  *codec = tarn_codec_of(block->codec);
  if (!*codec) {
    return tarn_fail(reader, TARN_UNKNOWN_CODEC,
                     "the block at byte %" PRIu64 " has the unknown codec %u", block->place.offset,
                     block->codec);
  }
  return (*codec)->types & type
             ? TARN_OK
             : tarn_fail_block(reader, block, "has a type that its codec does not accept");
}

tarn_status tarn_fail_codec(tarn_reader *reader, const tarn_block *block, tarn_fault fault) {
  if (fault == tarn_out_of_memory) return tarn_fail_memory(reader);
  if (tarn_is_missing_library(fault)) {
    return tarn_fail(reader, TARN_UNKNOWN_CODEC,
                     "the block at byte %" PRIu64
                     " needs the %s library, which this reader was built without",
                     block->place.offset, fault);
  }
  return tarn_fail(reader, TARN_CORRUPT,
                   "the %s data in the block at byte %" PRIu64 " breaks the rule %s",
                   tarn_codec_of(block->codec)->name, block->place.offset, fault);
}

tarn_status tarn_run_codec(tarn_reader *reader, const tarn_block *block, const tarn_tile *tile,
                           const void *model) {
  tarn_arena scratch = {NULL};
  tarn_tile whole = *tile;
  whole.model = model;
  whole.scratch = &scratch;
  whole.memory = &reader->codec_memory;
  tarn_environment host = tarn_enter_default_environment();
  tarn_fault fault = tarn_codec_of(block->codec)->decode(&whole, block->payload);
  tarn_restore_environment(host);
  tarn_arena_free(&scratch);
  return fault ? tarn_fail_codec(reader, block, fault) : TARN_OK;
}
