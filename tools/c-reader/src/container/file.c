/* Files as sources. */
#ifndef _FILE_OFFSET_BITS
#define _FILE_OFFSET_BITS 64
#endif
#ifndef _XOPEN_SOURCE
#define _XOPEN_SOURCE 700
#endif

#include "reader.h"

#include <errno.h>

static tarn_status fail_to_open(tarn_reader *reader, int error) {
  tarn_fail(reader, TARN_IO_ERROR, "cannot be opened: %s", strerror(error));
  errno = error;
  return TARN_IO_ERROR;
}

#ifdef _WIN32

#include <stdio.h>

#include "../support/wide_path.h"

static bool read_file(void *context, uint64_t offset, void *buffer, size_t length) {
  FILE *file = (FILE *)context;
  _lock_file(file); /* Readers on several threads may share it. */
  bool read =
      _fseeki64(file, (int64_t)offset, SEEK_SET) == 0 && fread(buffer, 1, length, file) == length;
  _unlock_file(file);
  return read;
}

static void close_file(void *context) {
  fclose((FILE *)context);
}

tarn_status tarn_open_file(tarn_reader *reader) {
  wchar_t *path = tarn_wide_path(reader->source.name);
  FILE *file = path ? _wfopen(path, L"rb") : NULL;
  int error = errno;
  free(path);
  if (!file) return fail_to_open(reader, error);
  reader->source.context = file;
  reader->source.read = read_file;
  reader->close_source = close_file;
  int64_t size = _fseeki64(file, 0, SEEK_END) == 0 ? _ftelli64(file) : -1;
  if (size < 0) return fail_to_open(reader, errno);
  reader->source.size = (uint64_t)size;
  return TARN_OK;
}

#else

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

/* pread keeps no position, so a reader stays usable on both sides of a fork. */
bool tarn_read_descriptor(void *context, uint64_t offset, void *buffer, size_t length) {
  for (size_t done = 0; done < length;) {
    ssize_t count =
        pread((int)(intptr_t)context, (char *)buffer + done, length - done, (off_t)(offset + done));
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) return false;
    done += (size_t)count;
  }
  return true;
}

static void close_file(void *context) {
  close((int)(intptr_t)context);
}

tarn_status tarn_open_file(tarn_reader *reader) {
  int file = open(reader->source.name, O_RDONLY | O_CLOEXEC);
  if (file < 0) return fail_to_open(reader, errno);
  reader->source.context = (void *)(intptr_t)file;
  reader->source.read = tarn_read_descriptor;
  reader->close_source = close_file;
  struct stat facts;
  if (fstat(file, &facts) != 0) return fail_to_open(reader, errno);
  if (S_ISDIR(facts.st_mode)) return fail_to_open(reader, EISDIR);
  off_t size = lseek(file, 0, SEEK_END);
  if (size < 0) return fail_to_open(reader, errno);
  reader->source.size = (uint64_t)size;
  return TARN_OK;
}

#endif
