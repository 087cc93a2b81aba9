/* The state of a writer, and what its parts offer each other.
 *
 * Frames wait in a set (waiting.h) until it is full or flushed. Each unit of the file is laid out
 * in memory, added at the end and only then counted, so that a failed write is undone by cutting
 * the file back (units.c). The metadata is kept as its JSON text and edited in place, which keeps
 * whatever this library does not know (metadata.c).
 */
#ifndef TARN_WRITER_STATE_H
#define TARN_WRITER_STATE_H

#include "../container/block.h"
#include "bytes.h"
#include "output_file.h"
#include "sha256.h"
#include "tarn_writer.h"
#include "waiting.h"

/* The size of file from which the metadata and the topology are stored twice. */
enum { TARN_COPIED_FROM = 1000000 };

/* How far the file has got. */
typedef struct tarn_progress {
  uint64_t end;
  tarn_sha256 hash; /* Of the bytes from the last footer on. */
} tarn_progress;

typedef struct tarn_precision {
  const char *channel;
  double resolution;
} tarn_precision;

struct tarn_writer {
  const char *path;
  tarn_writer_options options;
  char message[TARN_MESSAGE_SIZE];
  tarn_arena arena; /* What lasts until the writer is freed. */
  tarn_output_file file;
  bool usable; /* From a successful opening to the finish, or to a failure that is final. */
  bool closed; /* The closing is written, and only tarn_finish may be tried again. */
  tarn_progress progress;
  uint64_t closed_end; /* The end of the last closing, or 0. */
  uint64_t stored_frames, failed_checks;

  tarn_bytes metadata;
  bool metadata_changed, metadata_twice;
  tarn_place metadata_place;
  tarn_bytes topology;
  bool topology_twice;
  uint64_t topology_offset, topology_end;
  tarn_buffer attachments; /* Of tarn_stored_attachment. */
  tarn_buffer index;       /* Of tarn_entry: the root so far. */

  char time_unit[256], cell_unit[256]; /* Empty until a frame of this writer has one. */
  tarn_buffer channels;                /* Of tarn_waiting_channel. */
  tarn_buffer precisions;              /* Of tarn_precision. */
  tarn_waiting_set set;

  /* Kept from one use to the next. */
  tarn_bytes payload, tile_payloads;
  tarn_buffer gathered, decoded, planes;
};

typedef struct tarn_stored_attachment {
  const char *name;
  uint64_t size, offset;
} tarn_stored_attachment;

#define TARN_ITEMS(type, buffer) ((type *)(void *)(buffer).data)
#define TARN_COUNT(type, buffer) ((buffer).size / sizeof(type))

/* writer_errors.c */
#ifdef __GNUC__
__attribute__((format(printf, 3, 4)))
#endif
tarn_status
tarn_refuse(tarn_writer *writer, tarn_status status, const char *format, ...);
tarn_status tarn_refuse_memory(tarn_writer *writer);
/* "cannot be `done`: ...", for the fault in errno, which it leaves as it is. */
tarn_status tarn_refuse_io(tarn_writer *writer, const char *done);
tarn_status tarn_check_usable(tarn_writer *writer);
/* Refuses what is not 1 to 255 bytes of UTF-8. */
tarn_status tarn_check_name(tarn_writer *writer, const char *what, const char *name);

/* units.c */
tarn_status tarn_emit(tarn_writer *writer, const void *bytes, size_t length);
/* For a block that is to start `ahead` bytes after the end of the file. */
tarn_status tarn_make_header(tarn_writer *writer, uint64_t ahead, unsigned kind, unsigned codec,
                             const uint8_t *payload, size_t length, size_t decoded_length,
                             uint8_t header[TARN_HEADER_SIZE]);
tarn_status tarn_emit_coded(tarn_writer *writer, unsigned kind, unsigned codec,
                            const uint8_t *payload, size_t length, size_t decoded_length);
/* A block without a codec. `place` may be NULL. */
tarn_status tarn_emit_block(tarn_writer *writer, unsigned kind, const tarn_bytes *payload,
                            tarn_place *place);
/* Ends a unit: unless `status` is TARN_OK, the file goes back to `start`. Returns `status`. */
tarn_status tarn_end_unit(tarn_writer *writer, const tarn_progress *start, tarn_status status);
/* A unit of one block. */
tarn_status tarn_store_block(tarn_writer *writer, unsigned kind, const tarn_bytes *payload,
                             tarn_place *place);

/* metadata.c */
tarn_status tarn_start_metadata(tarn_writer *writer, const char *json, size_t size);
/* Stores the metadata if it has changed. */
tarn_status tarn_store_metadata(tarn_writer *writer);
/* Makes `edited` the metadata if it is within the limits. Frees it otherwise. */
tarn_status tarn_adopt_metadata(tarn_writer *writer, tarn_bytes *edited);

/* descriptions.c: each edits a metadata document, or refuses what disagrees with it. */
tarn_status tarn_describe_unit(tarn_writer *writer, tarn_bytes *document, const char *key,
                               const char *unit);
tarn_status tarn_describe_channel(tarn_writer *writer, tarn_bytes *document,
                                  const tarn_channel *channel);
void tarn_describe_rounding(tarn_bytes *document, const tarn_channel *channel, double resolution,
                            double bound);

/* tile_encoder.c: appends the data of a tile or piece to `out`, and tells its codec. The
 * tile's frames lie as far apart as their slabs do; one with a single frame needs none. */
tarn_status tarn_encode_tile(tarn_writer *writer, const tarn_tile *tile, const tarn_slab *slabs,
                             tarn_bytes *out, unsigned *codec);

/* frame_intake.c: frees the channels after the first `count`. */
void tarn_forget_channels(tarn_writer *writer, size_t count);
/* set_writer.c: stores the waiting frames, if there are any. */
tarn_status tarn_store_set(tarn_writer *writer);
/* piece_writer.c */
tarn_status tarn_store_topology(tarn_writer *writer);
/* closing.c */
tarn_status tarn_fold_index(tarn_writer *writer);
tarn_status tarn_store_closing(tarn_writer *writer);
/* resume.c: takes over the state of the archive in the open file. */
tarn_status tarn_resume(tarn_writer *writer, uint64_t size);

#endif
