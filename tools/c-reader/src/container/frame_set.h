/* A frame table, parsed (spec/container.md, "Frame table"). */
#ifndef TARN_FRAME_SET_H
#define TARN_FRAME_SET_H

#include "../codecs/codec.h"
#include "tarn.h"

enum { TARN_HAS_STEP = 1, TARN_HAS_TIME = 2, TARN_HAS_CELL = 4, TARN_PERIODIC_A = 8 };

typedef struct tarn_frame_row {
  uint64_t flags, atom_count;
  int64_t step;
  double time;
  tarn_cell cell;
} tarn_frame_row;

typedef struct tarn_model_reference {
  uint64_t id, offset;
  uint32_t stored_length;
} tarn_model_reference;

typedef struct tarn_tile_entry {
  uint64_t first_atom, offset;
  uint32_t atom_count, codec, stored_length;
  const tarn_model_reference *model; /* Or NULL. */
  struct tarn_open_tile *open;       /* NULL unless the tile is in the cache. */
} tarn_tile_entry;

typedef struct tarn_run {
  size_t frame_count, tile_count;
  uint16_t *frames;
  bool repeated;
  double resolution; /* 0 if not on a grid. */
  uint64_t atom_count;
  tarn_tile_entry *tiles;
} tarn_run;

typedef struct tarn_set_channel {
  tarn_channel about;
  size_t run_count;
  tarn_run *runs;
  tarn_run *cached_run; /* The only one that has tiles in the cache. */
} tarn_set_channel;

/* A set of zeros holds no frame. */
typedef struct tarn_frame_set {
  tarn_arena arena;
  uint64_t first_frame, end;
  size_t frame_count, model_count, channel_count;
  char time_unit[256], cell_unit[256];
  tarn_frame_row *rows;
  tarn_model_reference *models;
  tarn_set_channel *channels;
  tarn_set_channel **by_name;
  tarn_channel *present; /* Room for what tarn_read_frame hands out. */
} tarn_frame_set;

struct tarn_block;

/* Also checks that the tiles end within the file. On failure the set is left empty. */
tarn_status tarn_read_frame_table(tarn_reader *reader, struct tarn_block *block,
                                  uint64_t first_frame, tarn_frame_set *set);
/* The last two fields of the table. False if memory ran out. */
bool tarn_read_channels(tarn_fields *in, tarn_frame_set *set, uint64_t *scratch);

tarn_set_channel *tarn_channel_named(const tarn_frame_set *set, const char *name);
/* The run that lists a frame of the set, or NULL; and the frame's index in that run. */
tarn_run *tarn_run_holding(const tarn_set_channel *channel, size_t frame, size_t *index);

#endif
