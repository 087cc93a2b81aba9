/* JSON as stretches of text (RFC 8259). Nothing is converted that is not asked for, so numbers and
 * keys of other programs pass through an edit unchanged. */
#ifndef TARN_JSON_TEXT_H
#define TARN_JSON_TEXT_H

#include "bytes.h"

/* A value in a checked document. `at` is NULL for one that is absent. */
typedef struct tarn_json {
  const char *at, *end;
} tarn_json;

/* Walks over an object or an array. Only an object's members have a key. */
typedef struct tarn_json_walk {
  const char *next;
  bool in_object;
  tarn_json key, value;
} tarn_json_walk;

extern const char tarn_json_no_memory[];

/* NULL if the text is an object as spec/metadata.md allows, and else what is wrong with it. The
 * other functions take only what has passed. `portable` also refuses what a reader may refuse. */
const char *tarn_json_check(const char *text, size_t size, bool portable);

tarn_json tarn_json_of(const char *text, size_t size);
/* An absent container has no items. */
tarn_json_walk tarn_json_enter(tarn_json container);
bool tarn_json_next(tarn_json_walk *walk);
tarn_json tarn_json_get(tarn_json object, const char *key);
size_t tarn_json_count(tarn_json container);

/* Copies up to `capacity` bytes of a string's UTF-8, and returns how many it has in all. */
size_t tarn_json_unquote(tarn_json string, char *text, size_t capacity);
bool tarn_json_is(tarn_json string, const char *text);
int tarn_json_compare(tarn_json a, tarn_json b);
/* False unless the value is an integer without a fraction or an exponent that fits. */
bool tarn_json_integer(tarn_json number, int64_t *value);
/* From the first 40 significant digits. */
double tarn_json_number(tarn_json number);

static inline tarn_json tarn_json_in(const tarn_bytes *document) {
  tarn_json absent = {NULL, NULL};
  if (document->failed) return absent;
  return tarn_json_of((const char *)document->buffer.data, document->buffer.size);
}

static inline bool tarn_json_is_space(char c) {
  return c == ' ' || c == '\t' || c == '\n' || c == '\r';
}

static inline bool tarn_json_is_digit(char c) {
  return c >= '0' && c <= '9';
}

#endif
