/* The frames that wait to be stored as a set. */
#ifndef TARN_WAITING_H
#define TARN_WAITING_H

#include "../container/frame_set.h"
#include "bytes.h"
#include "tarn_writer.h"

/* The values of one channel in one frame. */
typedef struct tarn_slab {
  size_t frame; /* Its place in the set. */
  size_t atom_count;
  double resolution;   /* If it is not 0, the values are grid points. */
  size_t offset, size; /* Among the channel's values. A slab equal to the last shares its offset. */
} tarn_slab;

typedef struct tarn_waiting_channel {
  tarn_channel about;
  tarn_buffer slabs; /* Of tarn_slab. */
  tarn_bytes values;
  double recorded_resolution, recorded_bound; /* Of the rounding that the metadata knows of. */
} tarn_waiting_channel;

typedef struct tarn_waiting_set {
  tarn_buffer rows; /* Of tarn_frame_row. */
  size_t slab_count, channel_count, size;
} tarn_waiting_set;

/* Puts values on a grid. `exact` asks for the same bits back; otherwise each value may move by up
 * to a step, and `*bound` becomes a bound on the moves. False if they do not fit. It has to run in
 * the default floating-point environment. */
bool tarn_to_grid(tarn_type type, const void *values, size_t count, double resolution, bool exact,
                  int32_t *points, double *bound);

/* Takes the values of a channel into the room after those that are waiting, and describes them in
 * `slab`. `*bound` is 0 unless they were rounded to `precision`, which is a resolution or 0. */
tarn_status tarn_stage_values(tarn_writer *writer, tarn_waiting_channel *waiting,
                              const tarn_channel *channel, const void *values, double precision,
                              tarn_slab *slab, double *bound);

#endif
