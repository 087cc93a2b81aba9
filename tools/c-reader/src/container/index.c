#include "index.h"

#include <inttypes.h>

#include "tiles.h"

static tarn_entry read_entry(tarn_fields *in, uint64_t limit, uint64_t first_frame,
                             unsigned max_level) {
  tarn_entry entry;
  memset(&entry, 0, sizeof entry);
  entry.level = (uint8_t)tarn_u8(in);
  entry.place = tarn_read_place(in, limit);
  entry.first_frame = first_frame;
  entry.frame_count = tarn_varint_in(in, 1, INT64_MAX - first_frame);
  unsigned flags = tarn_u8(in);
  tarn_require(in, entry.level <= max_level && flags < 4);
  entry.has_steps = flags & 1;
  entry.has_times = flags & 2;
  if (entry.has_steps) {
    entry.min_step = tarn_svarint(in);
    entry.max_step = tarn_svarint(in);
  }
  if (entry.has_times) {
    entry.min_time = tarn_f64(in);
    entry.max_time = tarn_f64(in);
  }
  return entry;
}

tarn_status tarn_read_entries(tarn_reader *reader, tarn_block *block, uint64_t first_frame,
                              unsigned max_level, tarn_buffer *entries, uint64_t *end_frame) {
  size_t count = tarn_count(&block->payload, TARN_MAX_LIST, 5);
  if (!tarn_buffer_reset(entries, count * sizeof(tarn_entry))) return tarn_fail_memory(reader);
  tarn_entry *all = (tarn_entry *)(void *)entries->data;
  for (size_t i = 0; i < count; i++) {
    all[i] = read_entry(&block->payload, block->place.offset, first_frame, max_level);
    first_frame += all[i].frame_count;
  }
  *end_frame = first_frame;
  return tarn_check_fields(reader, block);
}

static bool same_entry(const tarn_entry *a, const tarn_entry *b) {
  return a->place.offset == b->place.offset && a->place.stored_length == b->place.stored_length &&
         a->first_frame == b->first_frame && a->frame_count == b->frame_count;
}

tarn_status tarn_load_page(tarn_reader *reader, const tarn_entry *entry) {
  tarn_page *page = &reader->pages[entry->level];
  if (same_entry(&page->parent, entry)) return TARN_OK;
  page->parent.place.offset = 0;

  tarn_block block;
  TARN_TRY(tarn_read_block(reader, TARN_INDEX_PAGE, entry->place, &block));
  uint64_t first = tarn_varint_in(&block.payload, 0, INT64_MAX), end = 0;
  TARN_TRY(tarn_read_entries(reader, &block, first, entry->level - 1u, &page->entries, &end));
  if (first != entry->first_frame || end - first != entry->frame_count) {
    return tarn_fail_block(reader, &block, "has other frames than its entry says");
  }
  page->parent = *entry;
  return TARN_OK;
}

static bool holds(const tarn_frame_set *set, uint64_t ordinal) {
  return ordinal >= set->first_frame && ordinal - set->first_frame < set->frame_count;
}

tarn_status tarn_load_set(tarn_reader *reader, const tarn_entry *entry) {
  if (holds(&reader->set, entry->first_frame)) return TARN_OK;
  tarn_drop_set(reader);
  tarn_block block;
  TARN_TRY(tarn_read_block(reader, TARN_FRAME_TABLE, entry->place, &block));
  TARN_TRY(tarn_read_frame_table(reader, &block, entry->first_frame, &reader->set));
  if (reader->set.frame_count == entry->frame_count) return TARN_OK;
  tarn_drop_set(reader);
  return tarn_fail_block(reader, &block, "has another number of frames than the index says");
}

static const tarn_entry *entry_holding(const tarn_page *page, uint64_t ordinal) {
  const tarn_entry *entries = (const tarn_entry *)(const void *)page->entries.data;
  size_t low = 0, high = page->entries.size / sizeof *entries;
  while (high - low > 1) {
    size_t middle = low + (high - low) / 2;
    *(entries[middle].first_frame <= ordinal ? &low : &high) = middle;
  }
  return &entries[low];
}

tarn_status tarn_seek(tarn_reader *reader, uint64_t ordinal) {
  if (holds(&reader->set, ordinal)) return TARN_OK;
  if (ordinal >= reader->frame_count) {
    return tarn_fail(reader, TARN_BAD_ARGUMENT, "there is no frame %" PRIu64 " among %" PRIu64,
                     ordinal, reader->frame_count);
  }
  const tarn_entry *entry = entry_holding(&reader->root, ordinal);
  while (entry->level > 0) {
    TARN_TRY(tarn_load_page(reader, entry));
    entry = entry_holding(&reader->pages[entry->level], ordinal);
  }
  return tarn_load_set(reader, entry);
}
