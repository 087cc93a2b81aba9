#ifndef _FILE_OFFSET_BITS
#define _FILE_OFFSET_BITS 64
#endif
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif

#include "output_file.h"

#ifndef _WIN32

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../container/block.h"

/* A lock of the process would be lost when any of its readers closed the file. */
#ifdef F_OFD_SETLK
#define SET_LOCK F_OFD_SETLK
#else
#define SET_LOCK F_SETLK
#endif

static bool fail_with(int error) {
  errno = error;
  return false;
}

/* A file system without locks, as some on clusters are, is written all the same. */
static bool set_lock(int descriptor, short type) {
  struct flock range;
  memset(&range, 0, sizeof range);
  range.l_type = type;
  range.l_whence = SEEK_SET;
  range.l_start = INT64_MAX - 1;
  range.l_len = 1;
  if (fcntl(descriptor, SET_LOCK, &range) == 0 || (errno != EAGAIN && errno != EACCES)) return true;
  return fail_with(EBUSY);
}

/* Unlocks first, since a forked child may still share the descriptor. */
static void release(int descriptor) {
  set_lock(descriptor, F_UNLCK);
  close(descriptor);
}

static bool open_draft(tarn_output_file *file, const struct stat *old, tarn_arena *arena) {
  size_t size = strlen(file->target) + sizeof ".999.part";
  char *name = TARN_TAKE(arena, char, size);
  if (!name) return fail_with(ENOMEM);
  for (unsigned number = 1; number < 1000; number++) {
    snprintf(name, size, "%s.%u.part", file->target, number);
    int draft = open(name, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    if (draft < 0 && errno == EEXIST) continue;
    if (draft < 0) return false;
    file->replaced = file->descriptor;
    file->descriptor = draft;
    file->draft = name;
    /* The old group's rights must not pass to another group. */
    bool same_group = fchown(draft, (uid_t)-1, old->st_gid) == 0;
    fchmod(draft, old->st_mode & (same_group ? 0777u : 0707u));
    return set_lock(draft, F_WRLCK);
  }
  return false;
}

bool tarn_output_open(tarn_output_file *file, const char *path, tarn_write_mode mode,
                      tarn_arena *arena, uint64_t *size) {
  int flags = O_RDWR | O_CREAT | O_CLOEXEC | (mode == TARN_CREATE ? O_EXCL : 0);
  file->descriptor = open(path, flags, 0666);
  file->is_open = file->descriptor >= 0;
  struct stat facts, named;
  if (!file->is_open || !set_lock(file->descriptor, F_WRLCK) ||
      fstat(file->descriptor, &facts) != 0)
    return false;
  if (!S_ISREG(facts.st_mode)) return fail_with(ESPIPE);
  /* Another writer may have replaced the file between the opening and the lock. */
  if (stat(path, &named) != 0 || named.st_ino != facts.st_ino) return fail_with(EBUSY);

  char *resolved = realpath(path, NULL);
  if (!resolved) return false;
  file->target = tarn_keep_string(arena, resolved);
  free(resolved);
  if (!file->target) return fail_with(ENOMEM);
  *size = mode == TARN_REPLACE ? 0 : (uint64_t)facts.st_size;
  return mode != TARN_REPLACE || facts.st_size == 0 || open_draft(file, &facts, arena);
}

bool tarn_output_read(void *file, uint64_t offset, void *bytes, size_t length) {
  errno = EIO; /* For a file that ends too soon. */
  void *descriptor = (void *)(intptr_t)((tarn_output_file *)file)->descriptor;
  return tarn_read_descriptor(descriptor, offset, bytes, length);
}

bool tarn_output_write(tarn_output_file *file, uint64_t offset, const void *bytes, size_t length) {
  for (size_t done = 0; done < length;) {
    ssize_t count =
        pwrite(file->descriptor, (const char *)bytes + done, length - done, (off_t)(offset + done));
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) return count < 0 ? false : fail_with(ENOSPC);
    done += (size_t)count;
  }
  return true;
}

bool tarn_output_cut(tarn_output_file *file, uint64_t size) {
  while (ftruncate(file->descriptor, (off_t)size) != 0) {
    if (errno != EINTR) return false;
  }
  return true;
}

static bool sync_descriptor(int descriptor) {
#ifdef F_FULLFSYNC
  if (fcntl(descriptor, F_FULLFSYNC) == 0) return true;
#endif
  while (fsync(descriptor) != 0) {
    if (errno != EINTR) return errno == EINVAL; /* This file system has nothing to sync. */
  }
  return true;
}

/* A file's name lasts through a loss of power only once its folder is synced. */
static bool sync_folder(tarn_output_file *file) {
  size_t length = (size_t)(strrchr(file->target, '/') - file->target) + 1;
  char *name = (char *)calloc(length + 1, 1);
  if (!name) return fail_with(ENOMEM);
  int folder = open((char *)memcpy(name, file->target, length), O_RDONLY | O_CLOEXEC);
  free(name);
  if (folder < 0) return true; /* One may be allowed to write in a folder and not to read it. */
  file->folder_synced = sync_descriptor(folder);
  int error = errno;
  close(folder);
  return file->folder_synced || fail_with(error);
}

bool tarn_output_sync(tarn_output_file *file) {
  return sync_descriptor(file->descriptor) && (file->folder_synced || sync_folder(file));
}

bool tarn_output_replace(tarn_output_file *file) {
  if (rename(file->draft, file->target) != 0) return false;
  file->draft = NULL;
  release(file->replaced);
  return sync_folder(file);
}

void tarn_output_keep_both(tarn_output_file *file) {
  file->draft = NULL;
  release(file->replaced);
}

void tarn_output_close(tarn_output_file *file) {
  if (!file->is_open) return;
  int error = errno;
  if (file->draft) {
    unlink(file->draft);
    release(file->replaced);
  }
  release(file->descriptor);
  memset(file, 0, sizeof *file);
  errno = error;
}

#endif
