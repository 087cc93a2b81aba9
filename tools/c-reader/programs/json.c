#include "json.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "../src/support/crc32c.h"
#include "../src/support/utf8.h"

void print_string(const char *text) {
  bool valid = tarn_is_utf8((const uint8_t *)text, strlen(text)); /* A path need not be. */
  putchar('"');
  for (const unsigned char *c = (const unsigned char *)text; *c; c++) {
    if (*c < ' ' || *c == '"' || *c == '\\' || (*c > 127 && !valid)) {
      printf("\\u%04x", *c);
    } else {
      putchar(*c);
    }
  }
  putchar('"');
}

static uint64_t word_at(const void *values, size_t i, size_t width) {
  uint64_t wide;
  uint32_t narrow;
  if (width == 1) return ((const uint8_t *)values)[i];
  memcpy(width == 8 ? (void *)&wide : (void *)&narrow, (const char *)values + i * width, width);
  return width == 8 ? wide : narrow;
}

static void print_list(const void *values, size_t count, size_t width, bool floats) {
  putchar('[');
  for (size_t i = 0; i < count; i++) {
    uint64_t word = word_at(values, i, width);
    if (i > 0) putchar(',');
    if (floats) {
      printf("\"%0*" PRIx64 "\"", (int)(2 * width), word);
    } else {
      printf("%" PRId64, width == 4 ? (int32_t)word : (int64_t)word);
    }
  }
  putchar(']');
}

void print_doubles(const void *values, size_t count) {
  print_list(values, count, sizeof(double), true);
}

static uint32_t little_endian_crc(const void *values, size_t count, size_t width) {
  uint8_t bytes[1 << 14];
  uint32_t crc = 0;
  for (size_t i = 0; i < count;) {
    size_t size = 0;
    for (; i < count && size < sizeof bytes; i++) {
      uint64_t word = word_at(values, i, width);
      for (size_t b = 0; b < width; b++) bytes[size++] = (uint8_t)(word >> 8 * b);
    }
    crc = tarn_crc32c(crc, bytes, size);
  }
  return crc;
}

void print_numbers(const void *values, size_t count, size_t width, bool floats, size_t most) {
  if (count > most) {
    printf("\"count\":%zu,\"crc32c\":\"%08" PRIx32 "\"", count,
           little_endian_crc(values, count, width));
  } else {
    printf("\"count\":%zu,\"values\":", count);
    print_list(values, count, width, floats);
  }
}

void print_strings(const char *text, size_t size, size_t count, size_t most) {
  if (count > most) {
    printf("\"count\":%zu,\"crc32c\":\"%08" PRIx32 "\"", count, little_endian_crc(text, size, 1));
    return;
  }
  printf("\"count\":%zu,\"values\":[", count);
  for (size_t i = 0; i < count; i++, text += strlen(text) + 1) {
    if (i > 0) putchar(',');
    print_string(text);
  }
  putchar(']');
}

int print_fault(tarn_status status, const char *message) {
  if (status <= TARN_UNKNOWN_CODEC) printf("\"error\":\"%s\",", tarn_status_name(status));
  printf(status == TARN_NO_MEMORY ? "\"unsupported\":" : "\"message\":");
  print_string(message);
  puts("}");
  return status == TARN_TRUNCATED ? 3 : 1;
}
