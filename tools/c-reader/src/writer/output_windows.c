#include "output_file.h"

#ifdef _WIN32

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdio.h>

#include "../support/wide_path.h"

static bool fail_with(int error) {
  errno = error;
  return false;
}

static bool fail_as_system(void) {
  switch (GetLastError()) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
      return fail_with(ENOENT);
    case ERROR_FILE_EXISTS:
      return fail_with(EEXIST);
    case ERROR_ACCESS_DENIED:
      return fail_with(EACCES);
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
      return fail_with(EBUSY);
    default:
      return fail_with(EIO);
  }
}

/* Sharing for deletion lets a draft be renamed while it is open. */
static bool open_locked(const char *path, DWORD disposition, int *descriptor) {
  wchar_t *wide = tarn_wide_path(path);
  if (!wide) return false;
  DWORD shared = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
  HANDLE handle = CreateFileW(wide, GENERIC_READ | GENERIC_WRITE, shared, NULL, disposition,
                              FILE_ATTRIBUTE_NORMAL, NULL);
  bool opened = handle != INVALID_HANDLE_VALUE || fail_as_system();
  free(wide);
  if (!opened) return false;
  bool busy =
      !LockFile(handle, 0xFFFFFFFE, 0x7FFFFFFF, 1, 0) && GetLastError() == ERROR_LOCK_VIOLATION;
  *descriptor = busy ? -1 : _open_osfhandle((intptr_t)handle, _O_BINARY);
  if (*descriptor >= 0) return true;
  CloseHandle(handle);
  return fail_with(busy ? EBUSY : EMFILE);
}

/* The program may change its folder before the draft is renamed. */
static const char *absolute_path(const char *path, tarn_arena *arena) {
  wchar_t *wide = tarn_wide_path(path), *full = wide ? _wfullpath(NULL, wide, 0) : NULL;
  int size = full ? WideCharToMultiByte(CP_UTF8, 0, full, -1, NULL, 0, NULL, NULL) : 0;
  char *result = size > 0 ? TARN_TAKE(arena, char, (size_t)size) : NULL;
  if (result) WideCharToMultiByte(CP_UTF8, 0, full, -1, result, size, NULL, NULL);
  free(wide);
  free(full);
  return result;
}

bool tarn_output_open(tarn_output_file *file, const char *path, tarn_write_mode mode,
                      tarn_arena *arena, uint64_t *size) {
  file->is_open =
      open_locked(path, mode == TARN_CREATE ? CREATE_NEW : OPEN_ALWAYS, &file->descriptor);
  int64_t length = file->is_open ? _filelengthi64(file->descriptor) : -1;
  if (length < 0) return false;
  *size = mode == TARN_REPLACE ? 0 : (uint64_t)length;
  if (mode != TARN_REPLACE || length == 0) return true;

  file->target = absolute_path(path, arena);
  size_t name_size = file->target ? strlen(file->target) + sizeof ".999.part" : 0;
  char *name = file->target ? TARN_TAKE(arena, char, name_size) : NULL;
  if (!name) return fail_with(ENOMEM);
  for (unsigned number = 1; number < 1000; number++) {
    int draft;
    snprintf(name, name_size, "%s.%u.part", file->target, number);
    if (open_locked(name, CREATE_NEW, &draft)) {
      file->replaced = file->descriptor;
      file->descriptor = draft;
      file->draft = name;
      return true;
    }
    if (errno != EEXIST) break;
  }
  return false;
}

static unsigned portion(size_t length) {
  return length < 1u << 30 ? (unsigned)length : 1u << 30;
}

bool tarn_output_read(void *file, uint64_t offset, void *bytes, size_t length) {
  int descriptor = ((tarn_output_file *)file)->descriptor;
  if (_lseeki64(descriptor, (int64_t)offset, SEEK_SET) < 0) return false;
  for (size_t done = 0; done < length;) {
    int count = _read(descriptor, (char *)bytes + done, portion(length - done));
    if (count <= 0) return fail_with(EIO);
    done += (size_t)count;
  }
  return true;
}

bool tarn_output_write(tarn_output_file *file, uint64_t offset, const void *bytes, size_t length) {
  if (_lseeki64(file->descriptor, (int64_t)offset, SEEK_SET) < 0) return false;
  for (size_t done = 0; done < length;) {
    int count = _write(file->descriptor, (const char *)bytes + done, portion(length - done));
    if (count <= 0) return count < 0 ? false : fail_with(ENOSPC);
    done += (size_t)count;
  }
  return true;
}

bool tarn_output_cut(tarn_output_file *file, uint64_t size) {
  int error = _chsize_s(file->descriptor, (int64_t)size);
  return error == 0 || fail_with(error);
}

bool tarn_output_sync(tarn_output_file *file) {
  return _commit(file->descriptor) == 0;
}

bool tarn_output_replace(tarn_output_file *file) {
  if (file->replaced >= 0) _close(file->replaced); /* Windows replaces no file that is open. */
  file->replaced = -1;
  wchar_t *from = tarn_wide_path(file->draft), *to = tarn_wide_path(file->target);
  DWORD flags = MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH;
  bool moved = from && to && (MoveFileExW(from, to, flags) || fail_as_system());
  free(from);
  free(to);
  if (moved) file->draft = NULL;
  return moved;
}

void tarn_output_keep_both(tarn_output_file *file) {
  file->draft = NULL;
  if (file->replaced >= 0) _close(file->replaced);
}

void tarn_output_close(tarn_output_file *file) {
  if (!file->is_open) return;
  int error = errno;
  _close(file->descriptor);
  if (file->draft) {
    wchar_t *draft = tarn_wide_path(file->draft);
    if (draft) DeleteFileW(draft);
    free(draft);
    if (file->replaced >= 0) _close(file->replaced);
  }
  memset(file, 0, sizeof *file);
  errno = error;
}

#endif
