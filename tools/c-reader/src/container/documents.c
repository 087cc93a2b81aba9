/* Metadata, topology and attachments. Each is read only when it is asked for. */
#include "copies.h"
#include "pieces.h"

typedef struct collector {
  tarn_buffer *document;
  bool out_of_memory;
} collector;

static bool collect(void *context, const void *bytes, size_t length) {
  collector *c = (collector *)context;
  c->out_of_memory = !tarn_buffer_append(c->document, bytes, length);
  return !c->out_of_memory;
}

static tarn_status load_metadata(tarn_reader *reader, collector *c) {
  tarn_block block;
  block.payload = tarn_fields_of((const uint8_t *)"{}", 2);
  if (reader->metadata_place.offset != 0) {
    TARN_TRY(tarn_read_metadata_block(reader, &block));
    if (block.payload.left > 1 << 22) return tarn_fail_block(reader, &block, "is too long");
  }
  collect(c, block.payload.at, block.payload.left);
  return TARN_OK;
}

static tarn_status collect_pieces(tarn_reader *reader, uint64_t offset, void *context,
                                  uint64_t *stop) {
  ((collector *)context)->document->size = 0;
  tarn_pieces pieces = tarn_pieces_at(TARN_TOPOLOGY, offset);
  tarn_status status = tarn_decode_pieces(reader, &pieces, collect, context);
  *stop = pieces.unreadable ? pieces.next : 0;
  return status;
}

static tarn_status load_topology(tarn_reader *reader, collector *c) {
  if (reader->topology_offset == 0)
    return tarn_fail(reader, TARN_NOT_FOUND, "there is no topology");
  return tarn_load_some_topology(reader, collect_pieces, c);
}

static tarn_status read_document(tarn_reader *reader, tarn_buffer *document,
                                 tarn_status (*load)(tarn_reader *, collector *), const char **json,
                                 size_t *size) {
  if (document->size == 0) {
    collector c = {document, false};
    tarn_status status = load(reader, &c);
    if (c.out_of_memory || (status == TARN_OK && !collect(&c, "", 1)))
      status = tarn_fail_memory(reader);
    if (status != TARN_OK) {
      tarn_buffer_free(document);
      return status;
    }
  }
  *json = (const char *)document->data;
  *size = document->size - 1;
  return TARN_OK;
}

tarn_status tarn_read_metadata(tarn_reader *reader, const char **json, size_t *size) {
  return read_document(reader, &reader->metadata, load_metadata, json, size);
}

tarn_status tarn_read_topology(tarn_reader *reader, const char **json, size_t *size) {
  return read_document(reader, &reader->topology, load_topology, json, size);
}

tarn_status tarn_add_attachment(tarn_reader *reader, const char *name, uint64_t size,
                                uint64_t offset) {
  tarn_attachment attachment = {tarn_keep_string(&reader->arena, name), size};
  bool added = attachment.name &&
               tarn_buffer_append(&reader->attachment_offsets, &offset, sizeof offset) &&
               tarn_buffer_append(&reader->attachments, &attachment, sizeof attachment);
  return added ? TARN_OK : tarn_fail_memory(reader);
}

const tarn_attachment *tarn_attachments(const tarn_reader *reader, size_t *count) {
  *count = reader->attachments.size / sizeof(tarn_attachment);
  return (const tarn_attachment *)(const void *)reader->attachments.data;
}

tarn_status tarn_read_attachment(tarn_reader *reader, size_t index, tarn_sink sink, void *context) {
  size_t count;
  const tarn_attachment *attachments = tarn_attachments(reader, &count);
  if (index >= count)
    return tarn_fail(reader, TARN_BAD_ARGUMENT, "there is no attachment %zu", index);
  const uint64_t *offsets = (const uint64_t *)(const void *)reader->attachment_offsets.data;
  tarn_pieces pieces = tarn_pieces_at(TARN_ATTACHMENT, offsets[index]);
  strcpy(pieces.name, attachments[index].name);
  pieces.size = attachments[index].size;
  pieces.started = true;
  return tarn_decode_pieces(reader, &pieces, sink, context);
}
