/* What a writer needs of the system. A function that returns false has set errno. */
#ifndef TARN_OUTPUT_FILE_H
#define TARN_OUTPUT_FILE_H

#include "../support/memory.h"
#include "tarn_writer.h"

/* Zeros are a closed one. */
typedef struct tarn_output_file {
  bool is_open, folder_synced;
  int descriptor;
  const char *target; /* The path, absolute and without links. */
  const char *draft;  /* Where the file is until it replaces the target, or NULL. */
  int replaced;       /* While there is a draft: the target, open for its lock. */
} tarn_output_file;

/* Opens and locks the file. errno is EBUSY if another writer has it. */
bool tarn_output_open(tarn_output_file *file, const char *path, tarn_write_mode mode,
                      tarn_arena *arena, uint64_t *size);
/* Has the signature of a tarn_source's `read`. */
bool tarn_output_read(void *file, uint64_t offset, void *bytes, size_t length);
bool tarn_output_write(tarn_output_file *file, uint64_t offset, const void *bytes, size_t length);
bool tarn_output_cut(tarn_output_file *file, uint64_t size);
bool tarn_output_sync(tarn_output_file *file);
/* Gives the draft the target's name. */
bool tarn_output_replace(tarn_output_file *file);
/* Leaves the target as it is, and the draft under its own name. */
void tarn_output_keep_both(tarn_output_file *file);
/* Also removes a draft. */
void tarn_output_close(tarn_output_file *file);

#endif
