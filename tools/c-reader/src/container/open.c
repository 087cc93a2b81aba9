/* Opening and closing (spec/container.md, "Reading"). */
#include "block.h"

#include <stdlib.h>

#include "tiles.h"

static const char signature[] = TARN_SIGNATURE;

static tarn_status check_signature(tarn_reader *reader) {
  uint8_t bytes[TARN_SIGNATURE_SIZE] = {0};
  size_t size = reader->end < sizeof bytes ? (size_t)reader->end : sizeof bytes;
  TARN_TRY(tarn_read_bytes(reader, 0, bytes, size));
  if (size == 0 || memcmp(bytes, signature, size < 7 ? size : 7) != 0 ||
      (size == 8 && bytes[7] == 0)) {
    return tarn_fail(reader, TARN_NOT_TARN, "this is not a Tarn archive");
  }
  TARN_TRY(tarn_check_end(reader, "signature", 0, sizeof bytes));
  if (bytes[7] == 1) return TARN_OK;
  return tarn_fail(reader, TARN_TOO_NEW,
                   "this is version %d of the format; the reader knows version 1", bytes[7]);
}

/* TARN_NOT_FOUND unless the file ends with a sound footer. */
static tarn_status find_contents(tarn_reader *reader, tarn_place *contents) {
  if (reader->end < TARN_SIGNATURE_SIZE + TARN_HEADER_SIZE + TARN_FOOTER_SIZE)
    return TARN_NOT_FOUND;
  tarn_place place = {reader->end - TARN_FOOTER_SIZE, TARN_FOOTER_SIZE - TARN_HEADER_SIZE};
  tarn_block footer;
  tarn_status status = tarn_read_block(reader, TARN_FOOTER, place, &footer);
  if (status == TARN_CORRUPT || status == TARN_TOO_NEW) return TARN_NOT_FOUND;
  TARN_TRY(status);

  uint64_t offset = tarn_load64(footer.payload.at), last = place.offset - TARN_HEADER_SIZE;
  if (memcmp(footer.payload.at + 40, signature, TARN_SIGNATURE_SIZE) != 0 ||
      offset < TARN_SIGNATURE_SIZE || offset > last || last - offset > TARN_MAX_PAYLOAD) {
    return TARN_NOT_FOUND;
  }
  contents->offset = offset;
  contents->stored_length = (uint32_t)(last - offset);
  return TARN_OK;
}

static tarn_status find_frames(tarn_reader *reader) {
  if (reader->source.size > INT64_MAX)
    return tarn_fail(reader, TARN_BAD_ARGUMENT, "the size is 2^63 or more");
  reader->end = reader->source.size;
  TARN_TRY(check_signature(reader));
  tarn_place contents = {0, 0};
  tarn_status status = find_contents(reader, &contents);
  if (status == TARN_NOT_FOUND) return tarn_scan(reader);
  return status == TARN_OK ? tarn_read_contents(reader, contents) : status;
}

/* A reader that failed to open is left as one of an empty archive. */
static tarn_status open_archive(tarn_reader *reader) {
  tarn_status status = find_frames(reader);
  if (status == TARN_OK) {
    reader->message[0] = 0;
  } else {
    reader->closed = false;
    reader->frame_count = reader->metadata_place.offset = reader->topology_offset = 0;
    reader->root.entries.size = reader->attachments.size = 0;
  }
  return status;
}

static tarn_status create(const char *name, tarn_reader **result) {
  tarn_reader *reader = *result = (tarn_reader *)calloc(1, sizeof *reader);
  if (!reader) return TARN_NO_MEMORY;
  reader->cache.limit = (size_t)1 << 30;
  if (name) reader->source.name = tarn_keep_string(&reader->arena, name);
  return name && !reader->source.name ? tarn_fail_memory(reader) : TARN_OK;
}

tarn_status tarn_open(const char *path, tarn_reader **reader) {
  TARN_TRY(create(path, reader));
  if (!path) return tarn_fail(*reader, TARN_BAD_ARGUMENT, "there is no path");
  TARN_TRY(tarn_open_file(*reader));
  return open_archive(*reader);
}

tarn_status tarn_open_source(const tarn_source *source, tarn_reader **reader) {
  TARN_TRY(create(source->name, reader));
  if (!source->read)
    return tarn_fail(*reader, TARN_BAD_ARGUMENT, "the source has no read function");
  (*reader)->source.size = source->size;
  (*reader)->source.read = source->read;
  (*reader)->source.context = source->context;
  return open_archive(*reader);
}

tarn_status tarn_open_again(const tarn_reader *first, tarn_reader **reader) {
  TARN_TRY(tarn_open_source(&first->source, reader));
  (*reader)->cache.limit = first->cache.limit;
  return TARN_OK;
}

void tarn_close(tarn_reader *reader) {
  if (!reader) return;
  if (reader->close_source) reader->close_source(reader->source.context);
  tarn_drop_set(reader);
  tarn_free_cache(&reader->cache);
  tarn_free_models(reader);
  for (int i = 0; i <= TARN_MAX_LEVEL; i++) tarn_buffer_free(&reader->pages[i].entries);
  tarn_buffer *buffers[] = {&reader->block,          &reader->root.entries,
                            &reader->attachments,    &reader->attachment_offsets,
                            &reader->metadata,       &reader->topology,
                            &reader->text,           &reader->unconverted,
                            &reader->copies.headers, &reader->copies.reported};
  for (size_t i = 0; i < sizeof buffers / sizeof *buffers; i++) tarn_buffer_free(buffers[i]);
  tarn_arena_free(&reader->codec_memory.arena);
  tarn_arena_free(&reader->arena);
  free(reader);
}

uint64_t tarn_frame_count(const tarn_reader *reader) {
  return reader->frame_count;
}

bool tarn_is_closed(const tarn_reader *reader) {
  return reader->closed;
}
