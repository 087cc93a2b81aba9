/* Splits the waiting values of a channel into runs and tiles, and encodes them. */
#ifndef TARN_RUN_WRITER_H
#define TARN_RUN_WRITER_H

#include "writer.h"

typedef struct tarn_encoded_tile {
  size_t atom_count, stored_length, decoded_length;
  unsigned codec;
} tarn_encoded_tile;

/* A set on its way to the file. The payloads of its tiles are in the writer's `tile_payloads`, each
 * after room for its header, so that one call writes them all. */
typedef struct tarn_set_draft {
  tarn_writer *writer;
  tarn_bytes table;
  tarn_buffer tiles; /* Of tarn_encoded_tile. */
  uint64_t *words;   /* Room for one for each frame. */
  size_t channel_index;
} tarn_set_draft;

/* Adds the channel's `run_count` and `runs` to the table. */
tarn_status tarn_put_runs(tarn_set_draft *draft, const tarn_waiting_channel *channel);

#endif
