/* The index, the second copies, the contents and the footer (spec/container.md). */
#include "writer.h"

enum { PAGE_ENTRIES = 128, COPY_GAP = 4096 };

static void put_entries(tarn_bytes *out, const tarn_entry *entries, size_t count) {
  tarn_put_varint(out, count);
  for (size_t i = 0; i < count; i++) {
    const tarn_entry *entry = &entries[i];
    tarn_put_u8(out, entry->level);
    tarn_put_varint(out, entry->place.offset);
    tarn_put_varint(out, entry->place.stored_length);
    tarn_put_varint(out, entry->frame_count);
    tarn_put_u8(out, (entry->has_steps ? 1u : 0) | (entry->has_times ? 2u : 0));
    if (entry->has_steps) {
      tarn_put_svarint(out, entry->min_step);
      tarn_put_svarint(out, entry->max_step);
    }
    if (entry->has_times) {
      tarn_put_u64(out, tarn_f64_bits(entry->min_time));
      tarn_put_u64(out, tarn_f64_bits(entry->max_time));
    }
  }
}

static void widen(tarn_entry *page, const tarn_entry *entry) {
  page->frame_count += entry->frame_count;
  if (entry->has_steps) {
    if (!page->has_steps || entry->min_step < page->min_step) page->min_step = entry->min_step;
    if (!page->has_steps || entry->max_step > page->max_step) page->max_step = entry->max_step;
    page->has_steps = true;
  }
  if (entry->has_times) {
    if (!page->has_times || entry->min_time < page->min_time) page->min_time = entry->min_time;
    if (!page->has_times || entry->max_time > page->max_time) page->max_time = entry->max_time;
    page->has_times = true;
  }
}

/* `page` may be the first of the entries. */
static tarn_status store_page(tarn_writer *writer, const tarn_entry *entries, unsigned level,
                              tarn_entry *page) {
  tarn_bytes *out = tarn_cleared(&writer->payload);
  tarn_put_varint(out, entries->first_frame);
  put_entries(out, entries, PAGE_ENTRIES);
  tarn_entry result = entries[0];
  for (size_t i = 1; i < PAGE_ENTRIES; i++) widen(&result, &entries[i]);
  result.level = (uint8_t)level;
  TARN_TRY(tarn_store_block(writer, TARN_INDEX_PAGE, out, &result.place));
  *page = result;
  return TARN_OK;
}

/* Replaces each full stretch of entries below `level` with a page. Stretches rather than equal
 * levels, since the root of another writer may have any shape. */
static tarn_status fold_below(tarn_writer *writer, unsigned level) {
  tarn_entry *entries = TARN_ITEMS(tarn_entry, writer->index);
  size_t kept = 0, stretch = 0;
  tarn_status status = TARN_OK;
  for (size_t i = 0; i < TARN_COUNT(tarn_entry, writer->index); i++) {
    stretch = entries[i].level < level ? stretch + 1 : 0;
    entries[kept++] = entries[i];
    if (stretch < PAGE_ENTRIES || status != TARN_OK) continue;
    status = store_page(writer, &entries[kept - stretch], level, &entries[kept - stretch]);
    if (status == TARN_OK) kept -= stretch - 1;
    stretch = 0;
  }
  writer->index.size = kept * sizeof *entries;
  return status;
}

tarn_status tarn_fold_index(tarn_writer *writer) {
  /* Up to 127 entries wait at each level, so only a root with more than that is folded higher. */
  for (unsigned level = 1; level <= TARN_MAX_LEVEL; level++) {
    size_t count = TARN_COUNT(tarn_entry, writer->index), above = 0;
    if (count < PAGE_ENTRIES) break;
    const tarn_entry *entries = TARN_ITEMS(tarn_entry, writer->index);
    for (size_t i = 0; i < count; i++) above += entries[i].level == level - 1;
    if (above >= PAGE_ENTRIES || count > TARN_MAX_LIST) TARN_TRY(fold_below(writer, level));
  }
  return TARN_OK;
}

static tarn_status keep_apart(tarn_writer *writer, uint64_t first_copy_end) {
  uint64_t gap = writer->progress.end - first_copy_end;
  if (gap >= COPY_GAP) return TARN_OK;
  tarn_bytes *zeros = tarn_cleared(&writer->payload);
  for (; gap < COPY_GAP; gap += 8) tarn_put_u64(zeros, 0);
  return tarn_store_block(writer, TARN_PADDING, zeros, NULL);
}

static tarn_status store_second_copies(tarn_writer *writer) {
  if (writer->topology_offset != 0 && !writer->topology_twice) {
    TARN_TRY(keep_apart(writer, writer->topology_end));
    TARN_TRY(tarn_store_topology(writer));
  }
  if (writer->metadata_twice) return TARN_OK;
  TARN_TRY(keep_apart(writer, tarn_end_of(writer->metadata_place)));
  TARN_TRY(tarn_store_block(writer, TARN_METADATA, &writer->metadata, &writer->metadata_place));
  writer->metadata_twice = true;
  return TARN_OK;
}

static tarn_bytes *contents_of(tarn_writer *writer) {
  tarn_bytes *out = tarn_cleared(&writer->payload);
  tarn_put_varint(out, 0); /* No essential blocks. */
  tarn_put_varint(out, writer->metadata_place.offset);
  tarn_put_varint(out, writer->metadata_place.stored_length);
  tarn_put_varint(out, writer->topology_offset);
  size_t count = TARN_COUNT(tarn_stored_attachment, writer->attachments);
  tarn_put_varint(out, count);
  for (size_t i = 0; i < count; i++) {
    const tarn_stored_attachment *attachment =
        TARN_ITEMS(tarn_stored_attachment, writer->attachments) + i;
    tarn_put_string(out, attachment->name);
    tarn_put_varint(out, attachment->size);
    tarn_put_varint(out, attachment->offset);
  }
  put_entries(out, TARN_ITEMS(tarn_entry, writer->index), TARN_COUNT(tarn_entry, writer->index));
  return out;
}

static tarn_status emit_closing(tarn_writer *writer) {
  if (TARN_COUNT(tarn_entry, writer->index) > TARN_MAX_LIST)
    return tarn_refuse(writer, TARN_BAD_ARGUMENT, "the index is too deep to be continued");
  uint8_t footer[TARN_FOOTER_SIZE - TARN_HEADER_SIZE];
  tarn_store64(footer, writer->progress.end);
  TARN_TRY(tarn_emit_block(writer, TARN_CONTENTS, contents_of(writer), NULL));
  tarn_sha256_digest(&writer->progress.hash, footer + 8);
  memcpy(footer + 40, TARN_SIGNATURE, TARN_SIGNATURE_SIZE);
  return tarn_emit_coded(writer, TARN_FOOTER, 0, footer, sizeof footer, sizeof footer);
}

tarn_status tarn_store_closing(tarn_writer *writer) {
  if (writer->progress.end == writer->closed_end) return TARN_OK;
  TARN_TRY(tarn_fold_index(writer));
  size_t closing = TARN_HEADER_SIZE + contents_of(writer)->buffer.size + TARN_FOOTER_SIZE;
  if (writer->progress.end + closing >= TARN_COPIED_FROM) TARN_TRY(store_second_copies(writer));
  tarn_progress start = writer->progress;
  TARN_TRY(tarn_end_unit(writer, &start, emit_closing(writer)));
  writer->closed_end = writer->progress.end;
  return TARN_OK;
}
