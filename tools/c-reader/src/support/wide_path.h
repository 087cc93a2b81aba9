/* Windows takes a narrow path to be in the system's code page, so paths are made wide. */
#ifndef TARN_WIDE_PATH_H
#define TARN_WIDE_PATH_H

#include <errno.h>
#include <stdlib.h>
#include <windows.h>

/* The caller frees the result. A path that is not UTF-8 is taken to be in the code page. */
static inline wchar_t *tarn_wide_path(const char *path) {
  UINT page =
      MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, NULL, 0) ? CP_UTF8 : CP_ACP;
  int count = MultiByteToWideChar(page, 0, path, -1, NULL, 0);
  wchar_t *wide = count > 0 ? (wchar_t *)calloc((size_t)count, sizeof *wide) : NULL;
  if (wide) MultiByteToWideChar(page, 0, path, -1, wide, count);
  if (!wide) errno = count > 0 ? ENOMEM : EINVAL;
  return wide;
}

#endif
