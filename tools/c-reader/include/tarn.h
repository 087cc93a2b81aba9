/* Reads Tarn archives of molecular dynamics trajectories.
 *
 * The library has no global state, and never prints or aborts. A reader serves one thread at a
 * time. Pointers that a reader hands out are its own, and each function says how long they last.
 */
#ifndef TARN_H
#define TARN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifndef TARN_API
#define TARN_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef enum tarn_status {
  TARN_OK = 0,
  TARN_NOT_TARN = 1,      /* The file is of another format. */
  TARN_TOO_NEW = 2,       /* It needs a newer reader. */
  TARN_TRUNCATED = 3,     /* It ends too early. */
  TARN_CORRUPT = 4,       /* It breaks a rule of the format. */
  TARN_UNKNOWN_CODEC = 5, /* It needs a codec, or a library, that this build lacks. */
  TARN_IO_ERROR = 6,      /* The system or a callback failed. */
  TARN_NO_MEMORY = 7,
  TARN_BAD_ARGUMENT = 8,
  TARN_NOT_FOUND = 9 /* No such channel in the frame, step, time or topology. */
} tarn_status;

typedef enum tarn_type {
  TARN_F32 = 0,
  TARN_F64 = 1,
  TARN_I32 = 2,
  TARN_I64 = 3,
  TARN_TEXT = 4
} tarn_type;

typedef struct tarn_reader tarn_reader;

/* Bytes from anywhere. `read` fills all of `buffer` and returns true, or returns false. */
typedef struct tarn_source {
  const char *name; /* For messages; may be NULL. */
  uint64_t size;
  bool (*read)(void *context, uint64_t offset, void *buffer, size_t length);
  void *context;
} tarn_source;

typedef struct tarn_channel {
  const char *name;
  const char *unit;
  tarn_type type;
  uint32_t components;
  bool varies_by_atom; /* If not, the channel is read as if the frame had one atom. */
  bool varies_by_frame;
  double resolution; /* Grid points per unit in this frame, or 0 if the values are on no grid. */
} tarn_channel;

typedef struct tarn_frame {
  uint64_t atom_count;
  bool has_step, has_time, has_cell;
  bool periodic[3];
  int64_t step;
  double time;
  double cell[3][3]; /* The edge vectors a, b and c. */
  double origin[3];
  const char *time_unit, *cell_unit; /* Empty if the frame has no time, or no cell. */
  size_t channel_count;
  const tarn_channel *channels; /* Those that this frame has. */
} tarn_frame;

typedef struct tarn_range {
  uint64_t first, count;
} tarn_range;

/* Frames that are alike in one channel. */
typedef struct tarn_series {
  tarn_channel channel; /* As a frame gave it. Its resolution and varies_by_frame may differ. */
  uint64_t atom_count;  /* Of the frames; unused unless the channel varies by atom. */
  tarn_type type;       /* To read the values as. */
} tarn_series;

typedef struct tarn_attachment {
  const char *name; /* Only text: do not use it as a path unchecked. */
  uint64_t size;
} tarn_attachment;

/* Takes the next bytes of an attachment; returns false to give up. It must not use the reader. */
typedef bool (*tarn_sink)(void *context, const void *bytes, size_t length);

/* Takes a sentence, which lasts until it returns. It must not use the reader. */
typedef void (*tarn_listener)(void *context, const char *warning);

/* Open an archive. Even on failure `*reader` holds the message and has to be closed; it is NULL
 * only if there was no memory. An unfinished or cut file opens with the frames that are whole. On
 * Windows, `path` is UTF-8. */
TARN_API tarn_status tarn_open(const char *path, tarn_reader **reader);
TARN_API tarn_status tarn_open_source(const tarn_source *source, tarn_reader **reader);
/* Opens one more reader on the bytes of an open one, for another thread. It has to be done with
 * before the first is closed. A `read` callback is then called from both threads. */
TARN_API tarn_status tarn_open_again(const tarn_reader *first, tarn_reader **reader);
TARN_API void tarn_close(tarn_reader *reader);

/* A sentence on the last failure, which lasts until the next call. */
TARN_API const char *tarn_message(const tarn_reader *reader);
/* Sets who is told, once for each damaged block, when a call goes on with the second copy of a
 * model, the metadata or the topology. Opening never does. NULL, the default, is nobody. */
TARN_API void tarn_on_warning(tarn_reader *reader, tarn_listener listener, void *context);
/* "ok", "not_tarn", "too_new" and so on. */
TARN_API const char *tarn_status_name(tarn_status status);
/* Whether this build decodes every payload of the codec with that id. */
TARN_API bool tarn_has_codec(uint32_t id);

TARN_API uint64_t tarn_frame_count(const tarn_reader *reader);
/* Whether the writer finished the file. */
TARN_API bool tarn_is_closed(const tarn_reader *reader);
/* TARN_TRUNCATED or TARN_CORRUPT if a cut or damaged end follows the frames that are offered. */
TARN_API tarn_status tarn_check_ending(tarn_reader *reader);
/* Bounds the tiles and decoders that are kept for the next frames. The default is 1 GiB. */
TARN_API void tarn_set_cache_limit(tarn_reader *reader, size_t bytes);

/* Describes a frame and decodes no values. Its pointers last until a call that reads another
 * frame or searches. */
TARN_API tarn_status tarn_read_frame(tarn_reader *reader, uint64_t ordinal, tarn_frame *frame);

/* Read a channel for the atoms of each range in turn, or for all atoms if `atoms` is NULL. Only
 * tiles with those atoms are read. `count` has to be the number of atoms times the components.
 * `type` is the channel's own, or TARN_F32 or TARN_F64 for any numeric channel. */
TARN_API tarn_status tarn_read_values(tarn_reader *reader, uint64_t ordinal, const char *channel,
                                      const tarn_range *atoms, size_t range_count, tarn_type type,
                                      void *values, size_t count);
/* Reads all atoms in `count` frames that are `stride` apart, one frame after another. It stops with
 * TARN_BAD_ARGUMENT at a frame that is not of the series, so that none needs to be described first.
 */
TARN_API tarn_status tarn_read_series(tarn_reader *reader, const tarn_series *series,
                                      uint64_t first, uint64_t stride, size_t count, void *values);
/* The last of the frames that are coded together with this one. Threads that divide the frames
 * after such a one decode nothing twice. */
TARN_API tarn_status tarn_find_end_of_run(tarn_reader *reader, uint64_t ordinal,
                                          const char *channel, uint64_t *last);
/* The grid points of a channel whose resolution is not 0. */
TARN_API tarn_status tarn_read_grid(tarn_reader *reader, uint64_t ordinal, const char *channel,
                                    const tarn_range *atoms, size_t range_count, int32_t *points,
                                    size_t count);
/* Strings, each followed by a zero byte, in `size` bytes that last until the next such call. */
TARN_API tarn_status tarn_read_text(tarn_reader *reader, uint64_t ordinal, const char *channel,
                                    const tarn_range *atoms, size_t range_count, const char **text,
                                    size_t *size);

/* Find the first frame whose step or time lies from `least` to `greatest`, both included. */
TARN_API tarn_status tarn_find_step(tarn_reader *reader, int64_t least, int64_t greatest,
                                    uint64_t *ordinal);
TARN_API tarn_status tarn_find_time(tarn_reader *reader, double least, double greatest,
                                    uint64_t *ordinal);

/* JSON as stored and not parsed, followed by a zero byte. It lasts until the reader is closed. */
TARN_API tarn_status tarn_read_metadata(tarn_reader *reader, const char **json, size_t *size);
TARN_API tarn_status tarn_read_topology(tarn_reader *reader, const char **json, size_t *size);

/* The attachments, in file order. The list lasts until the reader is closed. */
TARN_API const tarn_attachment *tarn_attachments(const tarn_reader *reader, size_t *count);
TARN_API tarn_status tarn_read_attachment(tarn_reader *reader, size_t index, tarn_sink sink,
                                          void *context);

#ifdef __cplusplus
}
#endif

#endif
