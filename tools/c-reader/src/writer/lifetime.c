/* Opening, flushing and finishing a writer. */
#include "json_edit.h"
#include "schemas.h"

#include <errno.h>
#include <stdlib.h>

static tarn_status take_options(tarn_writer *writer, const tarn_writer_options *given) {
  tarn_writer_options *options = &writer->options;
  if (given) *options = *given;
  if (options->frames_per_set == 0) options->frames_per_set = 32;
  if ((unsigned)options->mode > TARN_APPEND || (unsigned)options->codec > TARN_CODEC_GRID_PACK)
    return tarn_refuse(writer, TARN_BAD_ARGUMENT, "there is no such mode or codec");
  if (options->frames_per_set > TARN_MAX_LIST)
    return tarn_refuse(writer, TARN_BAD_ARGUMENT, "a set has at most 65,536 frames");
  if (options->codec == TARN_CODEC_ZSTD && !tarn_has_codec(2))
    return tarn_refuse(writer, TARN_UNKNOWN_CODEC, "this library was built without zstd");

  tarn_bytes *json = &writer->metadata;
  tarn_put_text(json, "{\"producer\":");
  tarn_put_quoted(json, options->producer ? options->producer : "Tarn's C library");
  tarn_put_text(json, "}");
  options->producer = NULL;
  writer->metadata_changed = true;
  if (json->failed) return tarn_refuse_memory(writer);
  return tarn_check_metadata(writer, (const char *)json->buffer.data, json->buffer.size,
                             TARN_BAD_ARGUMENT);
}

static tarn_status open_file(tarn_writer *writer) {
  uint64_t size = 0;
  if (!tarn_output_open(&writer->file, writer->path, writer->options.mode, &writer->arena, &size)) {
    int error = errno;
    if (error == ENOMEM) return tarn_refuse_memory(writer);
    if (error != EBUSY && error != ESPIPE) return tarn_refuse_io(writer, "opened for writing");
    tarn_refuse(writer, TARN_IO_ERROR,
                error == EBUSY ? "another writer has it open" : "is not a regular file");
    errno = error;
    return TARN_IO_ERROR;
  }
  tarn_sha256_start(&writer->progress.hash);
  if (size > 0) TARN_TRY(tarn_resume(writer, size));
  if (writer->progress.end == 0) TARN_TRY(tarn_emit(writer, TARN_SIGNATURE, TARN_SIGNATURE_SIZE));
  return tarn_store_metadata(writer);
}

tarn_status tarn_open_writer(const char *path, const tarn_writer_options *options,
                             tarn_writer **result) {
  tarn_writer *writer = *result = (tarn_writer *)calloc(1, sizeof *writer);
  if (!writer) return TARN_NO_MEMORY;
  if (!path) return tarn_refuse(writer, TARN_BAD_ARGUMENT, "there is no path");
  writer->path = tarn_keep_string(&writer->arena, path);
  if (!writer->path) return tarn_refuse_memory(writer);
  TARN_TRY(take_options(writer, options));
  tarn_status status = open_file(writer);
  writer->usable = status == TARN_OK;
  if (!writer->usable) tarn_output_close(&writer->file);
  return status;
}

/* A draft has no earlier footer, so the running hash covers all of it. */
static tarn_status read_back(tarn_writer *writer) {
  enum { STRIDE = 1 << 20 };
  if (!tarn_buffer_reset(&writer->decoded, STRIDE)) return tarn_refuse_memory(writer);
  tarn_sha256 hash;
  tarn_sha256_start(&hash);
  for (uint64_t offset = 0, end = writer->progress.end; offset < end; offset += STRIDE) {
    size_t size = end - offset < STRIDE ? (size_t)(end - offset) : (size_t)STRIDE;
    if (!tarn_output_read(&writer->file, offset, writer->decoded.data, size))
      return tarn_refuse_io(writer, "read back");
    tarn_sha256_add(&hash, writer->decoded.data, size);
  }
  uint8_t found[32], expected[32];
  tarn_sha256_digest(&hash, found);
  tarn_sha256_digest(&writer->progress.hash, expected);
  if (memcmp(found, expected, sizeof found) == 0) return TARN_OK;
  return tarn_refuse(writer, TARN_CORRUPT,
                     "is not replaced, since the new file reads back with other bytes");
}

static tarn_status make_durable(tarn_writer *writer) {
  if (!tarn_output_sync(&writer->file)) {
    if (errno == ENOMEM) return tarn_refuse_memory(writer);
    writer->usable = false;
    return tarn_refuse_io(writer, "synced");
  }
  if (!writer->file.draft) return TARN_OK;
  TARN_TRY(read_back(writer));
  if (tarn_output_replace(&writer->file)) return TARN_OK;
  return errno == ENOMEM ? tarn_refuse_memory(writer) : tarn_refuse_io(writer, "replaced");
}

static tarn_status store_waiting(tarn_writer *writer) {
  TARN_TRY(tarn_check_usable(writer));
  TARN_TRY(tarn_store_set(writer));
  return tarn_store_metadata(writer);
}

tarn_status tarn_flush(tarn_writer *writer) {
  TARN_TRY(store_waiting(writer));
  return make_durable(writer);
}

static tarn_status close_archive(tarn_writer *writer) {
  TARN_TRY(store_waiting(writer));
  /* The frames reach the disk first, so that a footer never vouches for frames that are missing. */
  if (!writer->file.draft) TARN_TRY(make_durable(writer));
  TARN_TRY(tarn_store_closing(writer));
  writer->closed = true;
  return TARN_OK;
}

tarn_status tarn_finish(tarn_writer *writer) {
  if (!writer || !writer->usable || !writer->closed) TARN_TRY(close_archive(writer));
  TARN_TRY(make_durable(writer));
  writer->usable = false;
  tarn_output_close(&writer->file);
  return TARN_OK;
}

const char *tarn_cancel_replacing(tarn_writer *writer) {
  const char *draft = writer ? writer->file.draft : NULL;
  if (draft) tarn_output_keep_both(&writer->file);
  return draft;
}

void tarn_free_writer(tarn_writer *writer) {
  if (!writer) return;
  tarn_output_close(&writer->file);
  tarn_forget_channels(writer, 0);
  tarn_buffer *buffers[] = {
      &writer->metadata.buffer, &writer->topology.buffer, &writer->attachments,
      &writer->index,           &writer->channels,        &writer->precisions,
      &writer->set.rows,        &writer->payload.buffer,  &writer->tile_payloads.buffer,
      &writer->gathered,        &writer->decoded,         &writer->planes};
  for (size_t i = 0; i < sizeof buffers / sizeof *buffers; i++) tarn_buffer_free(buffers[i]);
  tarn_arena_free(&writer->arena);
  free(writer);
}

uint64_t tarn_failed_checks(const tarn_writer *writer) {
  return writer ? writer->failed_checks : 0;
}
