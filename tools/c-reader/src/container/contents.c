/* The contents block, from which a closed file is opened. */
#include "index.h"

tarn_status tarn_read_contents(tarn_reader *reader, tarn_place place) {
  tarn_block block;
  TARN_TRY(tarn_read_block(reader, TARN_CONTENTS, place, &block));
  reader->closed = true;
  reader->end = place.offset;

  tarn_fields *in = &block.payload;
  if (tarn_count(in, 256, 1) > 0) {
    return tarn_fail(reader, TARN_TOO_NEW, "blocks of kind %u need a newer reader", tarn_u8(in));
  }
  reader->metadata_place = tarn_read_place(in, place.offset);
  reader->topology_offset = tarn_varint_in(in, 0, place.offset - 1);
  for (size_t count = tarn_count(in, TARN_MAX_LIST, 4); count > 0 && !in->failed; count--) {
    char name[256];
    tarn_read_string(in, name);
    tarn_require(in, name[0] != 0);
    uint64_t size = tarn_varint_in(in, 0, INT64_MAX);
    TARN_TRY(tarn_add_attachment(reader, name, size,
                                 tarn_varint_in(in, TARN_SIGNATURE_SIZE, place.offset - 1)));
  }
  return tarn_read_entries(reader, &block, 0, TARN_MAX_LEVEL, &reader->root.entries,
                           &reader->frame_count);
}
