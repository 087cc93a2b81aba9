#include "json_edit.h"

#include <stdio.h>
#include <stdlib.h>

void tarn_put_quoted(tarn_bytes *out, const char *text) {
  tarn_put_u8(out, '"');
  for (; *text; text++) {
    char escape[8];
    if ((uint8_t)*text < ' ') {
      snprintf(escape, sizeof escape, "\\u%04x", (uint8_t)*text);
      tarn_put_text(out, escape);
      continue;
    }
    if (*text == '"' || *text == '\\') tarn_put_u8(out, '\\');
    tarn_put(out, text, 1);
  }
  tarn_put_u8(out, '"');
}

void tarn_put_number(tarn_bytes *out, double value) {
  char text[48];
  for (int digits = 15; digits <= 17; digits++) {
    snprintf(text, sizeof text, "%.*g", digits, value);
    if (strtod(text, NULL) == value) break;
  }
  const char *signs = "0123456789e+-";
  size_t whole = strspn(text, signs), point = strcspn(text + whole, signs);
  tarn_put(out, text, whole);
  if (point > 0) tarn_put_u8(out, '.');
  tarn_put_text(out, text + whole + point);
}

/* Replaces `removed` bytes at `offset`, and returns the offset after the new ones. */
static size_t splice(tarn_bytes *document, size_t offset, size_t removed, const char *text,
                     size_t length) {
  if (!tarn_room(document, length)) return offset;
  uint8_t *at = document->buffer.data + offset;
  memmove(at + length, at + removed, document->buffer.size - offset - removed);
  memcpy(at, text, length);
  document->buffer.size += length - removed;
  return offset + length;
}

static size_t offset_of(const tarn_bytes *document, const char *at) {
  return (size_t)(at - (const char *)document->buffer.data);
}

static size_t length_of(tarn_json value) {
  return (size_t)(value.end - value.at);
}

/* Where the next item of a container goes, after any comma that it needs. */
static size_t open_item(tarn_bytes *document, tarn_json container) {
  tarn_json_walk walk = tarn_json_enter(container);
  return splice(document, offset_of(document, container.end - 1), 0, ",", tarn_json_next(&walk));
}

void tarn_json_set(tarn_bytes *document, tarn_json object, tarn_json key, tarn_json value) {
  if (!key.at || !value.at) document->failed = true;
  if (document->failed) return;
  for (tarn_json_walk walk = tarn_json_enter(object); tarn_json_next(&walk);) {
    if (tarn_json_compare(walk.key, key) != 0) continue;
    size_t offset = offset_of(document, walk.value.at);
    splice(document, offset, length_of(walk.value), value.at, length_of(value));
    return;
  }
  size_t offset = splice(document, open_item(document, object), 0, key.at, length_of(key));
  splice(document, splice(document, offset, 0, ":", 1), 0, value.at, length_of(value));
}

void tarn_json_set_plain(tarn_bytes *document, tarn_json object, const char *key,
                         tarn_bytes *value) {
  char quoted[32];
  snprintf(quoted, sizeof quoted, "\"%s\"", key);
  tarn_json_set(document, object, tarn_json_of(quoted, strlen(quoted)), tarn_json_in(value));
  tarn_buffer_free(&value->buffer);
}

tarn_json tarn_json_ensure(tarn_bytes *document, const char *key, const char *empty) {
  if (!tarn_json_get(tarn_json_in(document), key).at) {
    tarn_bytes value = {{NULL, 0, 0}, false};
    tarn_put_text(&value, empty);
    tarn_json_set_plain(document, tarn_json_in(document), key, &value);
  }
  return tarn_json_get(tarn_json_in(document), key);
}

void tarn_json_push(tarn_bytes *document, const char *key, tarn_json item) {
  tarn_json array = tarn_json_ensure(document, key, "[]");
  if (!item.at) document->failed = true;
  if (!document->failed) splice(document, open_item(document, array), 0, item.at, length_of(item));
}
