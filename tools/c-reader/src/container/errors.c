#include "reader.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

tarn_status tarn_fail(tarn_reader *reader, tarn_status status, const char *format, ...) {
  const char *name = reader->source.name;
  int used = name ? snprintf(reader->message, sizeof reader->message, "%.500s: ", name) : 0;
  if (used < 0) used = 0;
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(reader->message + used, sizeof reader->message - (size_t)used, format, arguments);
  va_end(arguments);
  return status;
}

tarn_status tarn_fail_at(tarn_reader *reader, tarn_status status, const char *what, uint64_t offset,
                         const char *problem) {
  return tarn_fail(reader, status, "the %s at byte %" PRIu64 " %s", what, offset, problem);
}

tarn_status tarn_fail_memory(tarn_reader *reader) {
  return tarn_fail(reader, TARN_NO_MEMORY, "there is not enough memory");
}

const char *tarn_message(const tarn_reader *reader) {
  return reader ? reader->message : "there is not enough memory";
}

const char *tarn_status_name(tarn_status status) {
  static const char *const names[] = {"ok",           "not_tarn",      "too_new",  "truncated",
                                      "corrupt",      "unknown_codec", "io_error", "no_memory",
                                      "bad_argument", "not_found"};
  return (size_t)status < sizeof names / sizeof *names ? names[status] : "unknown";
}

tarn_status tarn_check_ending(tarn_reader *reader) {
  if (reader->ending != TARN_OK)
    memcpy(reader->message, reader->ending_message, sizeof reader->message);
  return reader->ending;
}
