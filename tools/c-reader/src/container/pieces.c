#include "pieces.h"

#include "tiles.h"

tarn_pieces tarn_pieces_at(unsigned kind, uint64_t offset) {
  tarn_pieces pieces;
  memset(&pieces, 0, sizeof pieces);
  pieces.kind = kind;
  pieces.next = offset;
  return pieces;
}

tarn_status tarn_next_piece(tarn_reader *reader, tarn_pieces *pieces) {
  tarn_block *block = &pieces->block;
  TARN_TRY(tarn_read_header(reader, pieces->next, block));
  if (block->kind != pieces->kind)
    return tarn_fail_block(reader, block, "stands where a piece should");
  TARN_TRY(tarn_read_payload(reader, block));

  tarn_fields *in = &block->payload;
  bool topology = pieces->kind == TARN_TOPOLOGY;
  char name[256];
  tarn_read_string(in, name);
  uint64_t size = tarn_varint_in(in, 0, topology ? 1 << 30 : INT64_MAX);
  if (!pieces->started) {
    strcpy(pieces->name, name);
    pieces->size = size;
    pieces->started = true;
  }
  tarn_varint_in(in, pieces->position, pieces->position);
  tarn_require(
      in, strcmp(name, pieces->name) == 0 && size == pieces->size && (name[0] == 0) == topology);
  tarn_require(in, block->decoded_length <= TARN_MAX_VALUES &&
                       block->decoded_length <= size - pieces->position);
  tarn_require(in, block->decoded_length > 0 ||
                       (!topology && size == 0 && block->codec == 0 && in->left == 0));
  if (in->failed)
    return tarn_fail_block(reader, block, "has the wrong name, size, position or length");
  pieces->position += block->decoded_length;
  pieces->next = tarn_end_of(block->place);
  return TARN_OK;
}

static tarn_status decode_piece(tarn_reader *reader, const tarn_block *block, tarn_buffer *bytes) {
  const tarn_codec *codec;
  TARN_TRY(tarn_find_codec(reader, block, TARN_TILE_BYTES, &codec));
  if (!tarn_buffer_reset(bytes, block->decoded_length)) return tarn_fail_memory(reader);
  tarn_tile tile = {TARN_TILE_BYTES, 1, block->decoded_length, 1, 0, NULL, NULL, NULL, NULL,
                    bytes->data};
  return tarn_run_codec(reader, block, &tile, NULL);
}

tarn_status tarn_decode_pieces(tarn_reader *reader, tarn_pieces *pieces, tarn_sink sink,
                               void *context) {
  tarn_buffer bytes = {NULL, 0, 0};
  tarn_status status;
  do {
    status = tarn_next_piece(reader, pieces);
    pieces->unreadable = status != TARN_OK;
    if (status != TARN_OK || pieces->size == 0) break;
    status = decode_piece(reader, &pieces->block, &bytes);
    if (status == TARN_OK && !sink(context, bytes.data, bytes.size)) {
      status = tarn_fail(reader, TARN_IO_ERROR, "the bytes of '%s' were not taken", pieces->name);
    }
  } while (status == TARN_OK && pieces->position < pieces->size);
  tarn_buffer_free(&bytes);
  return status;
}
