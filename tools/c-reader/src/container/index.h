/* The index (spec/container.md, "Index"). */
#ifndef TARN_INDEX_H
#define TARN_INDEX_H

#include "block.h"

/* Reads the entries that end a block's payload, and gives the ordinal that follows them. */
tarn_status tarn_read_entries(tarn_reader *reader, tarn_block *block, uint64_t first_frame,
                              unsigned max_level, tarn_buffer *entries, uint64_t *end_frame);
/* The entry that an index has for a set whose table is at `place`. */
tarn_entry tarn_entry_of(const tarn_frame_set *set, tarn_place place);
/* Makes reader->pages[entry->level] the page that the entry names. */
tarn_status tarn_load_page(tarn_reader *reader, const tarn_entry *entry);
/* Make reader->set the set that the entry names, or the one that holds the frame. */
tarn_status tarn_load_set(tarn_reader *reader, const tarn_entry *entry);
tarn_status tarn_seek(tarn_reader *reader, uint64_t ordinal);

#endif
