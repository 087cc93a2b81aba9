#include "writer.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>

#include "../support/utf8.h"

tarn_status tarn_refuse(tarn_writer *writer, tarn_status status, const char *format, ...) {
  char *message = writer->message;
  int used = writer->path ? snprintf(message, TARN_MESSAGE_SIZE, "%.500s: ", writer->path) : 0;
  if (used < 0) used = 0;
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(message + used, (size_t)(TARN_MESSAGE_SIZE - used), format, arguments);
  va_end(arguments);
  return status;
}

tarn_status tarn_refuse_memory(tarn_writer *writer) {
  return tarn_refuse(writer, TARN_NO_MEMORY, "there is not enough memory");
}

tarn_status tarn_refuse_io(tarn_writer *writer, const char *done) {
  int error = errno;
  tarn_refuse(writer, TARN_IO_ERROR, "cannot be %s: %s", done, strerror(error));
  errno = error;
  return TARN_IO_ERROR;
}

tarn_status tarn_check_usable(tarn_writer *writer) {
  if (!writer) return TARN_NO_MEMORY;
  if (writer->usable && !writer->closed) return TARN_OK;
  return tarn_refuse(writer, TARN_BAD_ARGUMENT, "the writer is finished, or has failed for good");
}

tarn_status tarn_check_name(tarn_writer *writer, const char *what, const char *name) {
  size_t size = name ? strlen(name) : 0;
  if (size > 0 && size < 256 && tarn_is_utf8((const uint8_t *)name, size)) return TARN_OK;
  return tarn_refuse(writer, TARN_BAD_ARGUMENT, "%s has to be 1 to 255 bytes of UTF-8", what);
}

const char *tarn_writer_message(const tarn_writer *writer) {
  return writer ? writer->message : "there is not enough memory";
}
