/* Continues an archive (spec/container.md, "Writing"). The reader finds what it holds. */
#include "schemas.h"

static tarn_status as_reader(tarn_writer *writer, const tarn_reader *reader, tarn_status status) {
  if (status == TARN_OK) return status;
  bool damaged = status == TARN_CORRUPT;
  return tarn_refuse(
      writer, status, "%s%s", tarn_message(reader),
      damaged ? "; nothing can be appended before 'tarn recover' has mended it" : "");
}

/* Hashes the blocks from `offset` to `end`. Their checksums are checked on the way, so that no
 * frames are added after a set that a loss of power has damaged. */
static tarn_status hash_blocks(tarn_writer *writer, tarn_reader *reader, uint64_t offset,
                               uint64_t end) {
  reader->end = end;
  if (offset == 0) {
    tarn_sha256_add(&writer->progress.hash, TARN_SIGNATURE, TARN_SIGNATURE_SIZE);
    offset = TARN_SIGNATURE_SIZE;
  }
  for (tarn_block block; offset < end; offset = tarn_end_of(block.place)) {
    uint8_t header[TARN_HEADER_SIZE];
    TARN_TRY(tarn_read_header(reader, offset, &block));
    TARN_TRY(tarn_read_payload(reader, &block));
    TARN_TRY(tarn_read_bytes(reader, offset, header, sizeof header));
    tarn_sha256_add(&writer->progress.hash, header, sizeof header);
    tarn_sha256_add(&writer->progress.hash, block.payload.at, block.payload.left);
  }
  return TARN_OK;
}

static tarn_status take_documents(tarn_writer *writer, tarn_reader *reader) {
  const char *json;
  size_t size;
  if (reader->metadata_place.offset != 0) {
    TARN_TRY(as_reader(writer, reader, tarn_read_metadata(reader, &json, &size)));
    TARN_TRY(tarn_check_metadata(writer, json, size, TARN_CORRUPT));
    TARN_TRY(tarn_start_metadata(writer, json, size));
    writer->metadata_place = reader->metadata_place;
    writer->metadata_changed = false;
  } else if (reader->frame_count > 0) {
    return tarn_refuse(writer, TARN_CORRUPT, "the archive has frames and no metadata");
  }
  if (reader->topology_offset == 0) return TARN_OK;
  TARN_TRY(as_reader(writer, reader, tarn_read_topology(reader, &json, &size)));
  tarn_put(&writer->topology, json, size);
  writer->topology_offset = reader->topology_offset;
  return writer->topology.failed ? tarn_refuse_memory(writer) : TARN_OK;
}

static bool take_lists(tarn_writer *writer, const tarn_reader *reader) {
  size_t count;
  const tarn_attachment *attachments = tarn_attachments(reader, &count);
  for (size_t i = 0; i < count; i++) {
    tarn_stored_attachment kept = {tarn_keep_string(&writer->arena, attachments[i].name),
                                   attachments[i].size,
                                   TARN_ITEMS(uint64_t, reader->attachment_offsets)[i]};
    if (!kept.name || !tarn_buffer_append(&writer->attachments, &kept, sizeof kept)) return false;
  }
  writer->stored_frames = reader->frame_count;
  return tarn_buffer_append(&writer->index, reader->root.entries.data, reader->root.entries.size);
}

static void note_damage(void *context, const char *warning) {
  (void)warning;
  *(bool *)context = true;
}

static tarn_status take_over(tarn_writer *writer, tarn_reader *reader, uint64_t size) {
  if (reader->ending == TARN_CORRUPT) return as_reader(writer, reader, tarn_check_ending(reader));
  bool used_second_copy = false;
  tarn_on_warning(reader, note_damage, &used_second_copy);
  tarn_status status = take_documents(writer, reader);
  tarn_on_warning(reader, NULL, NULL);
  TARN_TRY(status);
  if (used_second_copy)
    return as_reader(writer, reader,
                     tarn_fail(reader, TARN_CORRUPT, "the metadata or the topology is damaged"));
  if (!take_lists(writer, reader)) return tarn_refuse_memory(writer);
  uint64_t end = reader->closed ? size : reader->committed_end;
  uint64_t footer = reader->closed ? size - TARN_FOOTER_SIZE : reader->last_footer;
  TARN_TRY(as_reader(writer, reader, hash_blocks(writer, reader, footer, end)));
  if (end < size && !tarn_output_cut(&writer->file, end)) return tarn_refuse_io(writer, "cut");

  writer->progress.end = writer->topology_end = end;
  writer->closed_end = footer != 0 ? footer + TARN_FOOTER_SIZE : 0;
  /* A large file's closing came after the second copies of what it then held. */
  bool copied = writer->closed_end >= TARN_COPIED_FROM;
  writer->metadata_twice = copied && writer->metadata_place.offset < footer;
  writer->topology_twice =
      copied && writer->topology_offset != 0 && writer->topology_offset < footer;
  return TARN_OK;
}

tarn_status tarn_resume(tarn_writer *writer, uint64_t size) {
  tarn_source source = {NULL, size, tarn_output_read, &writer->file};
  tarn_reader *reader;
  tarn_status status = tarn_open_source(&source, &reader);
  if (status == TARN_OK) {
    status = take_over(writer, reader, size);
  } else if (status == TARN_TRUNCATED && size < TARN_SIGNATURE_SIZE) {
    status = TARN_OK; /* The new signature covers the part of one that is there. */
  } else {
    as_reader(writer, reader, status);
  }
  tarn_close(reader);
  return status;
}
