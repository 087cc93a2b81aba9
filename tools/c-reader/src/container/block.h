/* Blocks (spec/container.md, "Block"). */
#ifndef TARN_BLOCK_H
#define TARN_BLOCK_H

#include "reader.h"

enum {
  TARN_METADATA = 1,
  TARN_TOPOLOGY,
  TARN_ATTACHMENT,
  TARN_MODEL,
  TARN_FRAME_TABLE,
  TARN_TILE,
  TARN_INDEX_PAGE,
  TARN_CONTENTS,
  TARN_FOOTER,
  TARN_PADDING
};

enum {
  TARN_SIGNATURE_SIZE = 8,
  TARN_HEADER_SIZE = 32,
  TARN_FOOTER_SIZE = 80,
  TARN_MAX_PAYLOAD = 1 << 26,
  TARN_MAX_VALUES = 1 << 22,
  TARN_MAX_LIST = 65536 /* Frames in a set, entries in a page, attachments. */
};

#define TARN_SIGNATURE "\x89TARN\r\n\x01"

typedef struct tarn_block {
  tarn_place place;
  unsigned kind, flags, codec;
  uint32_t decoded_length, payload_crc;
  tarn_fields payload; /* Once read; it lasts until the next payload is. */
} tarn_block;

static inline uint64_t tarn_end_of(tarn_place place) {
  return place.offset + TARN_HEADER_SIZE + place.stored_length;
}

tarn_status tarn_read_bytes(tarn_reader *reader, uint64_t offset, void *bytes, size_t length);
/* Whether 32 bytes have the sync bytes and a matching header_crc. */
bool tarn_looks_like_header(const uint8_t *bytes);
/* Takes a header's fields from 32 bytes, and tells whether it is a valid one for that offset. */
bool tarn_is_in_place(const uint8_t *bytes, uint64_t offset, tarn_block *block);
/* Reads and checks a header of any kind. */
tarn_status tarn_read_header(tarn_reader *reader, uint64_t offset, tarn_block *block);
tarn_status tarn_read_payload(tarn_reader *reader, tarn_block *block);
/* Reads in one go a block that another one names. */
tarn_status tarn_read_block(tarn_reader *reader, unsigned kind, tarn_place place,
                            tarn_block *block);
/* Fails if a block would end beyond what the reader may use. */
tarn_status tarn_check_end(tarn_reader *reader, const char *what, uint64_t offset, uint64_t end);
tarn_status tarn_fail_block(tarn_reader *reader, const tarn_block *block, const char *problem);
/* Fails unless the payload was read exactly. */
tarn_status tarn_check_fields(tarn_reader *reader, const tarn_block *block);

/* The fields `offset` and `stored_length` of a block that ends at or before `limit`. */
tarn_place tarn_read_place(tarn_fields *in, uint64_t limit);
void tarn_read_string(tarn_fields *in, char text[256]);
void tarn_read_column(tarn_fields *in, uint64_t *words, size_t count);
/* A copy in the arena, or NULL. */
const char *tarn_keep_string(tarn_arena *arena, const char *text);

#endif
