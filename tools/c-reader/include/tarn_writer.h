/* Writes Tarn archives of molecular dynamics trajectories.
 *
 * The library has no global state, and never prints or aborts. A writer serves one thread at a
 * time, and copies what it is given before a call returns. All text is UTF-8.
 *
 * A call that fails takes nothing and leaves the file valid, so it may be tried again, for example
 * once the disk has room. Only a failed sync is final, since the system may have dropped the data.
 */
#ifndef TARN_WRITER_H
#define TARN_WRITER_H

#include "tarn.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tarn_writer tarn_writer;

typedef enum tarn_write_mode {
  TARN_CREATE = 0, /* Refuses a file that exists. */
  /* An existing file stays until the first flush or the finish has synced the new one and read it
   * back. Until then the new one is beside it, with a name that ends in ".part". */
  TARN_REPLACE = 1,
  TARN_APPEND = 2 /* Continues an archive, closed or cut, or starts one. */
} tarn_write_mode;

/* A tile that its codec does not accept, or does not shrink, is stored raw. */
typedef enum tarn_write_codec {
  TARN_CODEC_DEFAULT = 0, /* grid-pack on a grid, and else zstd if the build has it. */
  TARN_CODEC_RAW = 1,
  TARN_CODEC_ZSTD = 2,
  TARN_CODEC_GRID_PACK = 3
} tarn_write_codec;

/* Zeros are the defaults. */
typedef struct tarn_writer_options {
  tarn_write_mode mode;
  tarn_write_codec codec;
  uint32_t frames_per_set; /* At most 65,536. By default 32. Large frames end a set sooner. */
  bool skip_check;         /* Do not decode each tile again and compare it. */
  const char *producer;    /* The program's name, for a new archive. */
} tarn_writer_options;

/* `options` may be NULL. Even on failure `*writer` holds the message and has to be freed; it is
 * NULL only if there was no memory. A file that another writer has open is refused. */
TARN_API tarn_status tarn_open_writer(const char *path, const tarn_writer_options *options,
                                      tarn_writer **writer);
/* Stores the waiting frames, and returns when the disk has them. */
TARN_API tarn_status tarn_flush(tarn_writer *writer);
/* Flushes, writes the index and closes the file. */
TARN_API tarn_status tarn_finish(tarn_writer *writer);
/* For a program that has failed halfway: if the archive has yet to replace another, that one stays,
 * and this one keeps the name that ends in ".part". Returns that name, which lasts until the writer
 * is freed, or NULL if nothing was waiting to be replaced. */
TARN_API const char *tarn_cancel_replacing(tarn_writer *writer);
/* Without tarn_finish, the archive stays unfinished and lacks the frames that were waiting, and
 * one that has yet to replace another is removed. */
TARN_API void tarn_free_writer(tarn_writer *writer);

/* A sentence on the last failure, which lasts until the next call. */
TARN_API const char *tarn_writer_message(const tarn_writer *writer);
/* The frames of the archive, with those from before an append and those that are waiting. */
TARN_API uint64_t tarn_written_frames(const tarn_writer *writer);
/* How many tiles did not decode to their values, and were stored raw instead. Anything but 0 is a
 * fault of this library or of the machine, and is worth telling the user. */
TARN_API uint64_t tarn_failed_checks(const tarn_writer *writer);

/* From the next frame on, rounds an f32 or f64 channel to multiples of `precision`, in its unit,
 * and records that as a loss. 0 ends the rounding. A frame that does not fit the grid, such as one
 * with a NaN, is stored exactly. */
TARN_API tarn_status tarn_set_precision(tarn_writer *writer, const char *channel, double precision);

/* `values[i]` holds the values of `frame->channels[i]`, atom by atom, as an array of float, double,
 * int32_t, int64_t or const char *. A channel keeps its type, components, unit and variation
 * through the archive, and times and cells keep their units. A channel's `resolution` loses
 * nothing: it names a grid on which the values may lie already, and is used only if all of them do.
 */
TARN_API tarn_status tarn_write_frame(tarn_writer *writer, const tarn_frame *frame,
                                      const void *const *values);

/* Stores a text under a key of the metadata's `user`. */
TARN_API tarn_status tarn_set_key(tarn_writer *writer, const char *key, const char *value);
/* Takes a metadata document (spec/metadata.md) without channels and units. Its sources and losses
 * follow the earlier ones, its user keys join them, and any other key replaces its namesake. */
TARN_API tarn_status tarn_add_metadata(tarn_writer *writer, const char *json, size_t size);
/* An archive has one topology. Giving the same bytes again does nothing. */
TARN_API tarn_status tarn_write_topology(tarn_writer *writer, const char *json, size_t size);
TARN_API tarn_status tarn_write_attachment(tarn_writer *writer, const char *name, const void *bytes,
                                           size_t size);

#ifdef __cplusplus
}
#endif

#endif
