/* Finds blocks in a damaged file (spec/second-copies.md, "Damage" and "Finding blocks"). */
#ifndef TARN_CHAIN_H
#define TARN_CHAIN_H

#include "block.h"

typedef enum tarn_condition { TARN_NO_HEADER, TARN_BAD_PAYLOAD, TARN_INTACT } tarn_condition;

/* Reads whatever is at `offset`. The block has its header's fields even if that is not in place,
 * and its payload if it is intact. It fails only if the source or the memory does. */
tarn_status tarn_examine(tarn_reader *reader, uint64_t offset, tarn_block *block,
                         tarn_condition *condition);
/* The kind of a listed entry that is no header. Its `stored_length` counts the gap's bytes. */
enum { TARN_GAP = 256 };

/* The headers of the metadata, topology pieces and models on the chain, and its gaps, in order. */
tarn_status tarn_follow_chain(tarn_reader *reader, const tarn_block **headers, size_t *count);

#endif
