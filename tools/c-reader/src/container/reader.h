/* The state of a reader, and how its parts report faults. */
#ifndef TARN_READER_H
#define TARN_READER_H

#include "../codecs/codec.h"
#include "frame_set.h"
#include "tarn.h"

#define TARN_TRY(call)                  \
  do {                                  \
    tarn_status tried = (call);         \
    if (tried != TARN_OK) return tried; \
  } while (0)

enum { TARN_MESSAGE_SIZE = 1024, TARN_MAX_LEVEL = 63 };

/* Where a block is. An offset of 0 stands for none. */
typedef struct tarn_place {
  uint64_t offset;
  uint32_t stored_length;
} tarn_place;

typedef struct tarn_entry {
  tarn_place place;
  uint64_t first_frame, frame_count;
  uint8_t level;
  bool has_steps, has_times;
  int64_t min_step, max_step;
  double min_time, max_time;
} tarn_entry;

/* The root of the index, or one of its pages. */
typedef struct tarn_page {
  tarn_entry parent;
  tarn_buffer entries; /* Of tarn_entry. */
} tarn_page;

typedef struct tarn_kept_model {
  tarn_model_reference reference;
  const tarn_codec *codec;
  const void *model;
  tarn_arena arena;
  size_t users; /* Decoders that point into it. */
  struct tarn_kept_model *next;
} tarn_kept_model;

typedef struct tarn_cache {
  size_t limit, used;
  struct tarn_open_tile *spares;   /* A stack of those that runs have given back. */
  struct tarn_open_tile *overflow; /* The last tile that did not fit within the limit. */
  const tarn_tile_entry *overflow_entry;
} tarn_cache;

typedef struct tarn_copies {
  bool followed;        /* Whether the chain has been. */
  tarn_buffer headers;  /* Of tarn_block: those on the chain that may be copies. */
  tarn_buffer reported; /* Of uint64_t: the damaged blocks that the listener was told of. */
  tarn_listener listener;
  void *context;
} tarn_copies;

struct tarn_reader {
  tarn_source source;
  void (*close_source)(void *context);
  tarn_arena arena; /* What lasts until the reader is closed. */
  char message[TARN_MESSAGE_SIZE];
  tarn_buffer block;

  bool closed;
  uint64_t end;                        /* No block that the reader needs goes beyond it. */
  uint64_t committed_end, last_footer; /* After a scan: of its whole units. 0 is no footer. */
  tarn_status ending;
  char ending_message[TARN_MESSAGE_SIZE];

  uint64_t frame_count;
  tarn_page root, pages[TARN_MAX_LEVEL + 1]; /* The last page that was read at each level. */
  tarn_place metadata_place;
  uint64_t topology_offset;
  tarn_buffer attachments, attachment_offsets; /* Of tarn_attachment, and of uint64_t. */
  tarn_buffer metadata, topology, text;
  tarn_buffer unconverted; /* Values on their way from a decoder to the caller. */

  tarn_copies copies;
  tarn_frame_set set;
  tarn_cache cache;
  tarn_codec_memory codec_memory;
  tarn_kept_model *models; /* The most recently used comes first. */
};

#ifdef __GNUC__
__attribute__((format(printf, 3, 4)))
#endif
tarn_status
tarn_fail(tarn_reader *reader, tarn_status status, const char *format, ...);
/* "The `what` at byte `offset` `problem`." */
tarn_status tarn_fail_at(tarn_reader *reader, tarn_status status, const char *what, uint64_t offset,
                         const char *problem);
tarn_status tarn_fail_memory(tarn_reader *reader);

/* Sets the source to the file with the source's name. */
tarn_status tarn_open_file(tarn_reader *reader);
/* The `read` of that source on POSIX systems, whose context is a file descriptor. */
bool tarn_read_descriptor(void *context, uint64_t offset, void *buffer, size_t length);
/* Each finds the frames, the documents and the attachments. */
tarn_status tarn_read_contents(tarn_reader *reader, tarn_place place);
tarn_status tarn_scan(tarn_reader *reader);
tarn_status tarn_add_attachment(tarn_reader *reader, const char *name, uint64_t size,
                                uint64_t offset);

#endif
