/* Opens a file without a closing by walking over its units. */
#include "index.h"
#include "pieces.h"

tarn_entry tarn_entry_of(const tarn_frame_set *set, tarn_place place) {
  tarn_entry entry = {place, set->first_frame, set->frame_count, 0, false,
                      false, INT64_MAX,        INT64_MIN,        0, 0};
  for (size_t i = 0; i < set->frame_count; i++) {
    const tarn_frame_row *row = &set->rows[i];
    if (row->flags & TARN_HAS_STEP) {
      if (row->step < entry.min_step) entry.min_step = row->step;
      if (row->step > entry.max_step) entry.max_step = row->step;
      entry.has_steps = true;
    }
    if (row->flags & TARN_HAS_TIME && !tarn_is_nan(row->time)) {
      if (!entry.has_times || row->time < entry.min_time) entry.min_time = row->time;
      if (!entry.has_times || row->time > entry.max_time) entry.max_time = row->time;
      entry.has_times = true;
    }
  }
  return entry;
}

static tarn_status scan_frame_set(tarn_reader *reader, tarn_block *block, uint64_t *end) {
  TARN_TRY(tarn_read_payload(reader, block));
  tarn_frame_set set;
  TARN_TRY(tarn_read_frame_table(reader, block, reader->frame_count, &set));
  tarn_entry entry = tarn_entry_of(&set, block->place);
  *end = set.end;
  tarn_arena_free(&set.arena);
  if (!tarn_buffer_append(&reader->root.entries, &entry, sizeof entry))
    return tarn_fail_memory(reader);
  reader->frame_count += entry.frame_count;
  return TARN_OK;
}

static tarn_status scan_pieces(tarn_reader *reader, const tarn_block *first, uint64_t *end) {
  tarn_pieces pieces = tarn_pieces_at(first->kind, first->place.offset);
  do {
    TARN_TRY(tarn_next_piece(reader, &pieces));
  } while (pieces.position < pieces.size);
  *end = pieces.next;
  if (first->kind == TARN_TOPOLOGY) {
    reader->topology_offset = first->place.offset;
    return TARN_OK;
  }
  if (reader->attachments.size == TARN_MAX_LIST * sizeof(tarn_attachment)) {
    return tarn_fail_block(reader, first, "starts one attachment too many");
  }
  return tarn_add_attachment(reader, pieces.name, pieces.size, first->place.offset);
}

static tarn_status scan_closing(tarn_reader *reader, const tarn_block *contents, uint64_t *end) {
  tarn_block footer;
  TARN_TRY(tarn_read_header(reader, *end, &footer));
  if (footer.kind != TARN_FOOTER) return tarn_fail_block(reader, contents, "has no footer");
  *end = tarn_end_of(footer.place);
  reader->last_footer = footer.place.offset;
  /* With a sound footer at its end, the file would not be scanned. */
  return *end == reader->end ? tarn_fail_block(reader, &footer, "is damaged") : TARN_OK;
}

static tarn_status scan_unit(tarn_reader *reader, uint64_t offset, uint64_t *end) {
  tarn_block block;
  TARN_TRY(tarn_read_header(reader, offset, &block));
  *end = tarn_end_of(block.place);
  switch (block.kind) {
    case TARN_METADATA:
      reader->metadata_place = block.place;
      return TARN_OK;
    case TARN_TOPOLOGY:
    case TARN_ATTACHMENT:
      return scan_pieces(reader, &block, end);
    case TARN_FRAME_TABLE:
      return scan_frame_set(reader, &block, end);
    case TARN_CONTENTS:
      return scan_closing(reader, &block, end);
    case TARN_TILE:
    case TARN_FOOTER:
      return tarn_fail_block(reader, &block, "is out of place");
    default:
      return TARN_OK;
  }
}

/* TARN_CORRUPT, with the message as it was, if a frame table starts after `offset`. */
static tarn_status check_no_frames_follow(tarn_reader *reader, uint64_t offset) {
  enum { STRIDE = 1 << 20, WINDOW = STRIDE + TARN_HEADER_SIZE - 1 };
  for (offset++; offset + TARN_HEADER_SIZE <= reader->end; offset += STRIDE) {
    size_t size = reader->end - offset < WINDOW ? (size_t)(reader->end - offset) : (size_t)WINDOW;
    if (!tarn_buffer_reset(&reader->block, size)) return tarn_fail_memory(reader);
    const uint8_t *bytes = reader->block.data;
    TARN_TRY(tarn_read_bytes(reader, offset, reader->block.data, size));
    for (size_t i = 0; i + TARN_HEADER_SIZE <= size; i++) {
      if (bytes[i + 4] == TARN_FRAME_TABLE && tarn_looks_like_header(bytes + i))
        return TARN_CORRUPT;
    }
  }
  return TARN_OK;
}

tarn_status tarn_scan(tarn_reader *reader) {
  reader->committed_end = reader->end;
  for (uint64_t offset = TARN_SIGNATURE_SIZE, end = 0; offset < reader->end; offset = end) {
    tarn_status status = scan_unit(reader, offset, &end);
    if (status == TARN_OK) continue;
    if (status != TARN_TRUNCATED && status != TARN_CORRUPT) return status;
    if (status == TARN_CORRUPT) TARN_TRY(check_no_frames_follow(reader, offset));
    reader->committed_end = offset;
    reader->ending = status;
    memcpy(reader->ending_message, reader->message, sizeof reader->message);
    break;
  }
  return TARN_OK;
}
