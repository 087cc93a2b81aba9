/* Finds frames by step or time, through those index entries whose bounds allow it. */
#include "index.h"

typedef struct query {
  bool by_step;
  int64_t least_step, greatest_step;
  double least_time, greatest_time;
} query;

static bool may_match(const query *q, const tarn_entry *entry) {
  if (q->by_step)
    return entry->has_steps && entry->min_step <= q->greatest_step &&
           entry->max_step >= q->least_step;
  return entry->has_times && entry->min_time <= q->greatest_time &&
         entry->max_time >= q->least_time;
}

static bool matches(const query *q, const tarn_frame_row *row) {
  if (q->by_step)
    return row->flags & TARN_HAS_STEP && row->step >= q->least_step &&
           row->step <= q->greatest_step;
  return row->flags & TARN_HAS_TIME && tarn_is_within(row->time, q->least_time, q->greatest_time);
}

static tarn_status search_set(const tarn_frame_set *set, const query *q, uint64_t *ordinal) {
  for (size_t i = 0; i < set->frame_count; i++) {
    if (matches(q, &set->rows[i])) {
      *ordinal = set->first_frame + i;
      return TARN_OK;
    }
  }
  return TARN_NOT_FOUND;
}

/* Levels fall on the way down, so no page in use is replaced, and the depth is at most 64. */
static tarn_status search_page(tarn_reader *reader, const tarn_page *page, const query *q,
                               uint64_t *ordinal) {
  const tarn_entry *entries = (const tarn_entry *)(const void *)page->entries.data;
  for (size_t i = 0; i < page->entries.size / sizeof *entries; i++) {
    const tarn_entry *entry = &entries[i];
    if (!may_match(q, entry)) continue;
    TARN_TRY(entry->level > 0 ? tarn_load_page(reader, entry) : tarn_load_set(reader, entry));
    tarn_status status = entry->level > 0
                             ? search_page(reader, &reader->pages[entry->level], q, ordinal)
                             : search_set(&reader->set, q, ordinal);
    if (status != TARN_NOT_FOUND) return status;
  }
  return TARN_NOT_FOUND;
}

static tarn_status search(tarn_reader *reader, const query *q, uint64_t *ordinal) {
  tarn_status status = search_page(reader, &reader->root, q, ordinal);
  if (status != TARN_NOT_FOUND) return status;
  return tarn_fail(reader, status, "no frame has such a %s", q->by_step ? "step" : "time");
}

tarn_status tarn_find_step(tarn_reader *reader, int64_t least, int64_t greatest,
                           uint64_t *ordinal) {
  query q = {true, least, greatest, 0, 0};
  return search(reader, &q, ordinal);
}

tarn_status tarn_find_time(tarn_reader *reader, double least, double greatest, uint64_t *ordinal) {
  query q = {false, 0, 0, least, greatest};
  return search(reader, &q, ordinal);
}
