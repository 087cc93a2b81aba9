/* The pieces of a topology or an attachment (spec/container.md, "Piece"). */
#ifndef TARN_PIECES_H
#define TARN_PIECES_H

#include "block.h"

typedef struct tarn_pieces {
  unsigned kind;
  uint64_t next;   /* The offset of the next piece. */
  bool started;    /* Whether the name and the size are known. */
  bool unreadable; /* Whether decoding has stopped because the next piece could not be read. */
  char name[256];
  uint64_t size, position;
  tarn_block block; /* The last piece; its payload is at the data. */
} tarn_pieces;

tarn_pieces tarn_pieces_at(unsigned kind, uint64_t offset);
tarn_status tarn_next_piece(tarn_reader *reader, tarn_pieces *pieces);
/* Decodes all pieces in turn. */
tarn_status tarn_decode_pieces(tarn_reader *reader, tarn_pieces *pieces, tarn_sink sink,
                               void *context);

#endif
