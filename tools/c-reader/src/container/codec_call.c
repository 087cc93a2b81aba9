/* Calls to codecs, and their models. */
#include "tiles.h"

#include <inttypes.h>

#include "../support/environment.h"
#include "copies.h"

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

static tarn_status read_model(tarn_reader *reader, const tarn_codec *codec,
                              const tarn_model_reference *reference, tarn_kept_model *slot) {
  tarn_block block;
  TARN_TRY(tarn_read_model_block(reader, reference, &block));
  uint64_t id = tarn_unsigned(&block.payload, 8);
  if (block.payload.left < 1 || block.payload.left > 1 << 24)
    return tarn_fail_block(reader, &block, "is empty or too long");
  if (id != reference->id || block.codec != codec->id || !codec->read_model) {
    return tarn_fail_block(reader, &block, "does not belong to the tile that names it");
  }
  tarn_environment host = tarn_enter_default_environment();
  tarn_fault fault = codec->read_model(block.payload, &slot->arena, &slot->model);
  tarn_restore_environment(host);
  if (fault) return tarn_fail_codec(reader, &block, fault);
  slot->codec = codec;
  slot->reference = *reference;
  return TARN_OK;
}

static bool is_kept(const tarn_kept_model *slot, const tarn_codec *codec,
                    const tarn_model_reference *wanted) {
  return slot->codec == codec && slot->reference.id == wanted->id &&
         slot->reference.offset == wanted->offset &&
         slot->reference.stored_length == wanted->stored_length;
}

tarn_status tarn_load_model(tarn_reader *reader, const tarn_codec *codec,
                            const tarn_model_reference *reference, const void **model) {
  tarn_kept_model *models = reader->models;
  size_t i = 0;
  while (i < TARN_KEPT_MODELS - 1 && !is_kept(&models[i], codec, reference)) i++;
  if (!is_kept(&models[i], codec, reference)) {
    models[i].codec = NULL;
    tarn_arena_free(&models[i].arena);
    TARN_TRY(read_model(reader, codec, reference, &models[i]));
  }
  tarn_kept_model used = models[i];
  memmove(models + 1, models, i * sizeof *models);
  models[0] = used;
  *model = used.model;
  return TARN_OK;
}
