/* Keeps the models that were used last, parsed. */
#include "tiles.h"

#include <stdlib.h>

#include "../support/environment.h"
#include "copies.h"

/* Of models that no decoder uses. The first few stay whatever their size. */
enum { FEWEST_KEPT = 8, MOST_KEPT = 256, MOST_BYTES = 32 << 20 };

static void free_model(tarn_kept_model *model) {
  tarn_arena_free(&model->arena);
  free(model);
}

void tarn_free_models(tarn_reader *reader) {
  while (reader->models) {
    tarn_kept_model *model = reader->models;
    reader->models = model->next;
    free_model(model);
  }
}

static void drop_old_models(tarn_reader *reader) {
  size_t count = 0, bytes = 0;
  for (tarn_kept_model **link = &reader->models; *link;) {
    tarn_kept_model *model = *link;
    if (model->users == 0) count++, bytes += tarn_arena_size(&model->arena);
    if (model->users == 0 && count >= FEWEST_KEPT && (count >= MOST_KEPT || bytes > MOST_BYTES)) {
      *link = model->next;
      free_model(model);
    } else {
      link = &model->next;
    }
  }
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
                            const tarn_model_reference *reference, tarn_kept_model **result) {
  tarn_kept_model **link = &reader->models;
  while (*link && !is_kept(*link, codec, reference)) link = &(*link)->next;
  tarn_kept_model *model = *link;
  if (model) {
    *link = model->next;
  } else {
    drop_old_models(reader);
    model = (tarn_kept_model *)calloc(1, sizeof *model);
    if (!model) return tarn_fail_memory(reader);
    tarn_status status = read_model(reader, codec, reference, model);
    if (status != TARN_OK) {
      free_model(model);
      return status;
    }
  }
  model->next = reader->models;
  *result = reader->models = model;
  return TARN_OK;
}
