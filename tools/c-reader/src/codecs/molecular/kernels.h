/* The inner loops of the decoder. kernels/ has them once, written in lanes, and compiles them for
 * each kind of processor. The set with one lane is the scalar twin, and all give the same bits.
 *
 * A kernel works on whole registers, so each array has TARN_SPARE_WORDS words to spare at its end.
 * Floats are kept in arrays of words. */
#ifndef TARN_MOLECULAR_KERNELS_H
#define TARN_MOLECULAR_KERNELS_H

#include "../../coding/ans.h"
#include "periodic.h"
#include "schedule.h"

enum { TARN_MOST_LANES = 16, TARN_SPARE_WORDS = 4 * TARN_MOST_LANES };

/* Zeros that start at a cache line, since a register that straddles two is slow to load and store.
 */
static inline uint32_t *tarn_take_aligned(tarn_arena *arena, size_t count) {
  uint32_t *words = TARN_TAKE(arena, uint32_t, count + TARN_MOST_LANES);
  return words ? words + (0 - (uintptr_t)words / sizeof *words) % TARN_MOST_LANES : NULL;
}

typedef struct tarn_symbol_input {
  tarn_ans ans;
  tarn_bits low_bits;
  size_t readable; /* The bytes from the start of the low bits to the end of the payload. */
} tarn_symbol_input;

/* How to read some symbols: each with its own code, or all with the same if `tables` is NULL. */
typedef struct tarn_symbol_job {
  const uint32_t *entries; /* Of all tables, or of the one. */
  const uint32_t *tables, *starts;
  unsigned shift;
} tarn_symbol_job;

/* The next frame's symbols, each with its own code, whose entries take_steps finds on the side. */
typedef struct tarn_read_ahead {
  tarn_symbol_input input;
  tarn_symbol_job job;
  size_t walked, count;
  uint32_t *entries;
} tarn_read_ahead;

typedef struct tarn_filter_job {
  const tarn_stage *stage;
  const uint32_t *past[TARN_MAX_TAPS];  /* The offsets of the frame before, and so on. */
  const uint32_t *tables, *phase_masks; /* For phase 0; and 3 where there are other phases. */
} tarn_filter_job;

typedef struct tarn_free_job {
  const uint32_t *members, *offsets;
  const uint32_t *bases; /* Or NULL for zero. */
  size_t base_pitch;
  const tarn_fold *fold; /* Or NULL. */
  uint32_t *points;
} tarn_free_job;

/* One free rule in `count` copies. The columns of its points are `room` words apart. */
typedef struct tarn_column_job {
  const uint32_t *offsets;
  bool moves;            /* Whether the atoms start from where they are. */
  const uint32_t *sites; /* The first copy's, or NULL unless the atoms start from those. */
  size_t site_pitch;
  const tarn_fold *fold; /* Or NULL. */
  uint32_t *column;
  size_t room, count;
} tarn_column_job;

/* One bonded rule in `count` copies. All its arrays are columns, `room` words apart. */
typedef struct tarn_rule_job {
  const tarn_schedule *schedule;
  size_t slot, count, room;
  unsigned kind;
  const uint32_t *selectors, *residuals; /* `selectors` is NULL if there are none. */
  const uint32_t *second, *third, *past; /* NULL where unused. */
  uint32_t *bond, *sectors;
  const uint32_t *parents;
  uint32_t *atoms;
  const tarn_fold *fold; /* Or NULL. */
} tarn_rule_job;

/* All steps in one copy. */
typedef struct tarn_steps_job {
  const tarn_schedule *schedule;
  const uint32_t *symbols; /* They start at the second word. */
  uint32_t *bonds, *sectors;
  tarn_read_ahead *ahead; /* Or NULL. */
} tarn_steps_job;

struct tarn_float_step;

typedef struct tarn_kernels {
  const char *name;
  /* The first `walked` words are entries that have been read ahead. */
  void (*read_symbols)(tarn_symbol_input *input, const tarn_symbol_job *job, size_t walked,
                       size_t count, uint32_t *symbols);
  /* Gives the predictions in eighths for `count` values from `first`, and the tables of their
   * phases. */
  void (*predict)(const tarn_filter_job *job, size_t first, size_t count, uint32_t *eighths,
                  uint32_t *tables);
  /* Turns residuals into offsets, unless `eighths` is NULL, and keeps the offsets as floats. */
  void (*add_predictions)(const uint32_t *eighths, size_t count, uint32_t *symbols,
                          uint32_t *history);
  void (*place_free_atoms)(const tarn_free_job *job, size_t count);
  void (*place_column)(const tarn_column_job *job);
  /* Each atom starts from the one before. */
  void (*place_chain)(const tarn_column_job *job, tarn_grid_point before);
  /* Sets the bonds to the vectors from parents to atoms, moved into the fold. */
  void (*measure_bonds)(const tarn_rule_job *job);
  /* These two return false if a bond is too long. Only the first places the atoms. */
  bool (*apply_rule)(const tarn_rule_job *job);
  bool (*take_steps)(const tarn_steps_job *job);
  /* Writes 3 numbers for each quad: the points, or unless `spacing` is 0 the floats they stand for.
   */
  void (*write_points)(const uint32_t *quads, size_t count, float spacing, void *output);
  /* The same for `count` rows of `width` columns, at least 3. */
  void (*write_columns)(const uint32_t *columns, size_t room, size_t width, size_t count,
                        float spacing, void *output);
  /* For molecular-float: joins points and BINARY tails into floats. False if one had to be rounded.
   */
  bool (*read_tails)(tarn_bits *tails, unsigned digits, int places, const uint32_t *points,
                     size_t count, uint32_t *numbers);
  /* For molecular-float: takes whole numbers or floats through steps other than CELL, to floats. */
  void (*take_float_steps)(const struct tarn_float_step *steps, size_t step_count, bool are_whole,
                           const uint32_t *numbers, size_t count, uint32_t *values);
} tarn_kernels;

enum { TARN_MOST_KERNEL_SETS = 4 };

/* Lists the sets that this processor can run, from the scalar twin to the fastest. */
size_t tarn_list_kernels(const tarn_kernels *sets[TARN_MOST_KERNEL_SETS]);
const tarn_kernels *tarn_kernels_of(tarn_codec_memory *memory);

#if (defined(__clang__) || (defined(__GNUC__) && __GNUC__ >= 9)) && !defined(TARN_SCALAR)
#if defined(__SSE2__) || defined(__aarch64__)
#define TARN_FOUR_LANES
#endif
#if defined(__x86_64__) && !defined(TARN_NO_AVX2)
#define TARN_AVX
#endif
#endif

extern const tarn_kernels tarn_scalar_kernels, tarn_four_lane_kernels, tarn_avx2_kernels,
    tarn_avx512_kernels;

#endif
