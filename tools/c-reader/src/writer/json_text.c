#include "json_text.h"

#include <stdio.h>
#include <stdlib.h>

tarn_json tarn_json_of(const char *text, size_t size) {
  tarn_json value = {text, text + size};
  while (tarn_json_is_space(*value.at)) value.at++;
  while (tarn_json_is_space(value.end[-1])) value.end--;
  return value;
}

static tarn_json value_at(const char *at) {
  while (tarn_json_is_space(*at) || *at == ',' || *at == ':') at++;
  tarn_json value = {at, at};
  if (*at != '"' && *at != '{' && *at != '[') {
    while (!strchr(",]} \t\n\r", *value.end)) value.end++;
    return value;
  }
  int depth = 0;
  do {
    if (*at == '"') {
      for (at++; *at != '"'; at++) at += *at == '\\';
    } else {
      depth += (*at == '{' || *at == '[') - (*at == '}' || *at == ']');
    }
    at++;
  } while (depth > 0);
  value.end = at;
  return value;
}

tarn_json_walk tarn_json_enter(tarn_json container) {
  const char *at = container.at;
  tarn_json_walk walk = {at ? at + 1 : "]", at && *at == '{', {NULL, NULL}, {NULL, NULL}};
  return walk;
}

bool tarn_json_next(tarn_json_walk *walk) {
  tarn_json first = value_at(walk->next);
  if (first.at == first.end) return false;
  if (walk->in_object) walk->key = first;
  walk->value = walk->in_object ? value_at(first.end) : first;
  walk->next = walk->value.end;
  return true;
}

tarn_json tarn_json_get(tarn_json object, const char *key) {
  for (tarn_json_walk walk = tarn_json_enter(object); tarn_json_next(&walk);) {
    if (tarn_json_is(walk.key, key)) return walk.value;
  }
  tarn_json absent = {NULL, NULL};
  return absent;
}

size_t tarn_json_count(tarn_json container) {
  size_t count = 0;
  for (tarn_json_walk walk = tarn_json_enter(container); tarn_json_next(&walk);) count++;
  return count;
}

/* Gives a string's UTF-8 byte by byte. */
typedef struct unquoter {
  const char *at;
  uint32_t code;    /* Of the escape that is being given. */
  unsigned pending; /* How many of its bytes are still to come. */
} unquoter;

static uint32_t take_hex(unquoter *u) {
  uint32_t code = 0;
  for (int i = 0; i < 4; i++, u->at++)
    code = code << 4 | (uint32_t)(*u->at <= '9' ? *u->at - '0' : (*u->at | 32) - 'a' + 10);
  return code;
}

/* -1 at the end. */
static int next_byte(unquoter *u) {
  if (u->pending > 0) return (int)(0x80 | (u->code >> 6 * --u->pending & 63));
  if (*u->at == '"') return -1;
  if (*u->at++ != '\\') return (uint8_t)u->at[-1];
  const char *letters = "bfnrt", *letter = strchr(letters, *u->at++);
  if (u->at[-1] != 'u') return letter ? "\b\f\n\r\t"[letter - letters] : u->at[-1];
  u->code = take_hex(u);
  if (u->code >> 10 == 0x36 && u->at[0] == '\\' && u->at[1] == 'u') {
    unquoter low = {u->at + 2, 0, 0};
    low.code = take_hex(&low);
    if (low.code >> 10 == 0x37) {
      u->code = 0x10000 + ((u->code & 1023) << 10 | (low.code & 1023));
      u->at = low.at;
    }
  }
  if (u->code < 0x80) return (int)u->code;
  u->pending = u->code < 0x800 ? 1 : u->code < 0x10000 ? 2 : 3;
  return (int)((0xFF80u >> u->pending & 0xFF) | u->code >> 6 * u->pending);
}

size_t tarn_json_unquote(tarn_json string, char *text, size_t capacity) {
  unquoter u = {string.at + 1, 0, 0};
  size_t size = 0;
  for (int byte; (byte = next_byte(&u)) >= 0; size++) {
    if (size < capacity) text[size] = (char)byte;
  }
  return size;
}

bool tarn_json_is(tarn_json string, const char *text) {
  if (!string.at || *string.at != '"') return false;
  unquoter u = {string.at + 1, 0, 0};
  while (*text) {
    if (next_byte(&u) != (uint8_t)*text++) return false;
  }
  return next_byte(&u) < 0;
}

int tarn_json_compare(tarn_json a, tarn_json b) {
  unquoter first = {a.at + 1, 0, 0}, second = {b.at + 1, 0, 0};
  for (;;) {
    int x = next_byte(&first), y = next_byte(&second);
    if (x != y || x < 0) return x - y;
  }
}

bool tarn_json_integer(tarn_json number, int64_t *value) {
  bool negative = *number.at == '-';
  uint64_t size = 0, most = (uint64_t)INT64_MAX + negative;
  for (const char *at = number.at + negative; at < number.end; at++) {
    if (!tarn_json_is_digit(*at) || size > (most - (unsigned)(*at - '0')) / 10) return false;
    size = 10 * size + (unsigned)(*at - '0');
  }
  *value = (int64_t)(negative ? 0 - size : size);
  return true;
}

/* strtod gets digits without a point, since the locale decides what it takes for one. */
double tarn_json_number(tarn_json number) {
  char text[72] = {*number.at == '-' ? '-' : '+', '0'};
  size_t size = 2;
  long long exponent = 0;
  bool in_fraction = false;
  const char *at = number.at + (*number.at == '-');
  for (; at < number.end && (*at | 32) != 'e'; at++) {
    if (*at == '.') {
      in_fraction = true;
    } else if (size < 42) {
      if (size > 2 || *at != '0') text[size++] = *at;
      exponent -= in_fraction;
    } else {
      exponent += !in_fraction;
    }
  }
  long long stated = at < number.end ? strtoll(at + 1, NULL, 10) : 0;
  exponent += stated > INT32_MAX ? INT32_MAX : stated < INT32_MIN ? INT32_MIN : stated;
  snprintf(text + size, sizeof text - size, "e%lld", exponent);
  return strtod(text, NULL);
}
