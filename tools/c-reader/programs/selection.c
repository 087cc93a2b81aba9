#include "selection.h"

#include <stdlib.h>
#include <string.h>

static bool read_number(const char **text, uint64_t *number) {
  if (**text < '0' || **text > '9') return false;
  char *end;
  *number = strtoull(*text, &end, 10);
  *text = end;
  return *number <= INT64_MAX;
}

static bool read_ranges(const char *text, range_list *list) {
  if (!text) return true;
  list->ranges = (tarn_range *)calloc(strlen(text) / 2 + 1, sizeof *list->ranges);
  if (!list->ranges) return false;
  while (*text) {
    uint64_t first, last;
    if (!read_number(&text, &first)) return false;
    last = first;
    if (*text == '-' && (text++, !read_number(&text, &last) || last < first)) return false;
    if (*text && *text++ != ',') return false;
    list->ranges[list->count].first = first;
    list->ranges[list->count++].count = last - first + 1;
  }
  return true;
}

bool read_selection(selection *wanted) {
  memset(wanted, 0, sizeof *wanted);
  wanted->channels = getenv("TARN_DUMP_CHANNELS");
  return read_ranges(getenv("TARN_DUMP_FRAMES"), &wanted->frames) &&
         read_ranges(getenv("TARN_DUMP_ATOMS"), &wanted->atoms);
}

void free_selection(selection *wanted) {
  free(wanted->frames.ranges);
  free(wanted->atoms.ranges);
}

bool wants_all(const selection *wanted) {
  return !wanted->frames.ranges && !wanted->atoms.ranges && !wanted->channels;
}

bool wants_channel(const selection *wanted, const char *name) {
  if (!wanted->channels) return true;
  for (const char *item = wanted->channels;; item++) {
    size_t length = strcspn(item, ",");
    if (length == strlen(name) && memcmp(item, name, length) == 0) return true;
    item += length;
    if (!*item) return false;
  }
}

uint64_t clip_atoms(const selection *wanted, uint64_t atom_count, tarn_range *clipped) {
  if (!wanted->atoms.ranges) return atom_count;
  uint64_t total = 0;
  for (size_t i = 0; i < wanted->atoms.count; i++) {
    tarn_range range = wanted->atoms.ranges[i];
    if (range.first > atom_count) range.first = atom_count;
    if (range.count > atom_count - range.first) range.count = atom_count - range.first;
    clipped[i] = range;
    total += range.count;
  }
  return total;
}
