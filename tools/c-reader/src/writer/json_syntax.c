/* Checks that a text is a JSON object within the limits of spec/metadata.md. */
#include "json_text.h"

#include <stdlib.h>

#include "../support/utf8.h"

enum { MAX_DEPTH = 64, MAX_NUMBER = 1000, MAX_KEY = 50000, MAX_STRING = 1 << 24 };

const char tarn_json_no_memory[] = "does not fit in memory";
static const char malformed[] = "is not JSON";

typedef struct checker {
  const char *at, *end;
  tarn_buffer keys; /* A stack of tarn_json: the keys of the objects that are open. */
  bool unportable;  /* Whether it has met what a reader may refuse. */
} checker;

static bool take(checker *c, const char *choices) {
  if (c->at == c->end || *c->at == 0 || !strchr(choices, *c->at)) return false;
  c->at++;
  return true;
}

static void skip_space(checker *c) {
  while (c->at < c->end && tarn_json_is_space(*c->at)) c->at++;
}

static bool take_token(checker *c, const char *choices) {
  skip_space(c);
  return take(c, choices);
}

static bool take_word(checker *c, const char *word) {
  size_t size = strlen(word);
  if ((size_t)(c->end - c->at) < size || memcmp(c->at, word, size) != 0) return false;
  c->at += size;
  return true;
}

static bool take_digits(checker *c) {
  const char *start = c->at;
  while (c->at < c->end && tarn_json_is_digit(*c->at)) c->at++;
  return c->at > start;
}

static bool take_number(checker *c) {
  take(c, "-");
  if (!take(c, "0") && !take_digits(c)) return false;
  if (take(c, ".") && !take_digits(c)) return false;
  if (!take(c, "eE")) return true;
  take(c, "+-");
  return take_digits(c);
}

/* The half of a surrogate pair that the four digits of an escape stand for: 1, 2, or 0 for none. */
static int half_of(const char *digits) {
  if ((digits[0] | 32) != 'd' || digits[1] < '8') return 0;
  return (digits[1] | 32) < 'c' ? 1 : 2;
}

static bool take_rest_of_string(checker *c, ptrdiff_t most) {
  bool awaits_half = false;
  for (const char *start = c->at; c->at < c->end && (uint8_t)*c->at >= ' ';) {
    char next = *c->at++;
    int half = 0;
    if (next == '\\' && !take(c, "\"\\/bfnrt")) {
      if (!take(c, "u")) return false;
      for (int i = 0; i < 4; i++) {
        if (!take(c, "0123456789abcdefABCDEF")) return false;
      }
      half = half_of(c->at - 4);
    }
    c->unportable |= awaits_half != (half == 2) || c->at - start > most + 1;
    awaits_half = half == 1;
    if (next == '"') return true;
  }
  return false;
}

static int compare_keys(const void *a, const void *b) {
  return tarn_json_compare(*(const tarn_json *)a, *(const tarn_json *)b);
}

static const char *pop_keys(checker *c, size_t start) {
  tarn_json *keys = (tarn_json *)(void *)(c->keys.data + start);
  size_t count = (c->keys.size - start) / sizeof *keys;
  c->keys.size = start;
  qsort(keys, count, sizeof *keys, compare_keys);
  for (size_t i = 1; i < count; i++) {
    if (tarn_json_compare(keys[i - 1], keys[i]) == 0) return "repeats a key";
  }
  return NULL;
}

static const char *check_value(checker *c, int depth) {
  if (!take_token(c, "{[")) {
    if (take(c, "\"")) return take_rest_of_string(c, MAX_STRING) ? NULL : malformed;
    bool word = take_word(c, "true") || take_word(c, "false") || take_word(c, "null");
    const char *start = c->at;
    if (!word && !take_number(c)) return malformed;
    c->unportable |= c->at - start > MAX_NUMBER;
    return NULL;
  }
  if (depth == MAX_DEPTH) return "is nested more than 64 deep";
  bool object = c->at[-1] == '{';
  if (take_token(c, object ? "}" : "]")) return NULL;
  size_t first_key = c->keys.size;
  do {
    if (object) {
      if (!take_token(c, "\"")) return malformed;
      tarn_json key = {c->at - 1, NULL};
      if (!take_rest_of_string(c, MAX_KEY) || !take_token(c, ":")) return malformed;
      if (!tarn_buffer_append(&c->keys, &key, sizeof key)) return tarn_json_no_memory;
    }
    const char *problem = check_value(c, depth + 1);
    if (problem) return problem;
  } while (take_token(c, ","));
  if (!take_token(c, object ? "}" : "]")) return malformed;
  return object ? pop_keys(c, first_key) : NULL;
}

const char *tarn_json_check(const char *text, size_t size, bool portable) {
  if (!text || !tarn_is_utf8((const uint8_t *)text, size)) return "is not UTF-8";
  checker c = {text, text + size, {NULL, 0, 0}, false};
  skip_space(&c);
  const char *problem = c.at < c.end && *c.at == '{' ? check_value(&c, 0) : "is not a JSON object";
  tarn_buffer_free(&c.keys);
  skip_space(&c);
  if (problem || c.at != c.end) return problem ? problem : malformed;
  return portable && c.unportable
             ? "has half a surrogate pair, or a number, key or string that is too long"
             : NULL;
}
