/* The molecular encoder again, for tiles of three components. It makes the same choices as the
 * Java classes in org.tarn.standard.molecular.encoding, and so the same bytes. Where a bond or a
 * prediction comes near the limits of the bitstream, it gives up and leaves the tile to them.
 *
 * An encoder knows every bond beforehand, so no rule waits for another. A BUNDLE is one register's
 * worth of bonds of one form: a rule in many copies, or many rules in one copy. A CHUNK is the
 * copies that one pass over the bundles serves, and a WINDOW is up to 32 frames. */
#ifndef TARN_ENCODER_H
#define TARN_ENCODER_H

#include "../xtc/xtc.h"
#include "codecs/molecular/distributions.h"
#include "stream.h"

/* A measured bond is kept twice: as a quad, for other rules to gather, and in three columns. */
enum { TARN_WINDOW_FRAMES = 32, TARN_BOND_WORDS = 7 };

typedef enum tarn_column {
  /* Integers: where points, bonds and coded values start. */
  TARN_ATOM_AT,
  TARN_PARENT_AT,
  TARN_SECOND_AT,
  TARN_THIRD_AT,
  TARN_VALUE_AT,
  TARN_FIRST_ANGLE,
  TARN_KEPT_SECTOR, /* 31 if the sector of the frame before counts, else 0. */
  /* Floats. */
  TARN_SQUARED_RADIUS,
  TARN_CIRCLE_HEIGHT,
  TARN_CIRCLE_RING,
  TARN_WEIGHT_OF_SECOND,
  TARN_WEIGHT_OF_THIRD,
  TARN_WEIGHT_OF_NORMAL,
  TARN_WEIGHT_OF_PAST,
  TARN_PATIENCE, /* For a sphere in grid steps, for a circle in sectors. */
  TARN_COLUMNS
} tarn_column;

typedef struct tarn_bundle {
  uint32_t columns[TARN_COLUMNS][TARN_MOST_LANES];
  uint32_t count; /* Lanes beyond it repeat the last one. */
  uint8_t kind;
  bool has_second, has_third, has_past, has_selector;
} tarn_bundle;

/* What one program needs for tiles of one size. */
typedef struct tarn_plan {
  const tarn_program *program;
  size_t copies;
  bool by_rule;
  tarn_bundle *bundles;
  size_t bundle_count;
  /* Where each free atom's point starts. Before each group stands the place of a zero point. */
  uint32_t *members;
  size_t free_values, frame_values;
  uint32_t *bonded_codes; /* As tarn_code_of gives them. */
} tarn_plan;

typedef struct tarn_plans {
  const tarn_molecular_model *model;
  size_t atoms;
  tarn_plan key, steady;
} tarn_plans;

typedef struct tarn_encoder_kernels tarn_encoder_kernels;

/* The memory and the results of one tile. It starts as zeros, and passes from tile to tile. */
typedef struct tarn_encoder {
  const tarn_encoder_kernels *kernels;
  tarn_code_tables *tables;
  const tarn_plans *plans;
  size_t frames;
  unsigned folding;
  uint32_t corner[3];
  size_t pitch; /* From one frame's points to the next's. */
  tarn_buffer points, boxes, sectors, bonds, history, scratch;
  tarn_buffer images; /* Four words each: the atom, counted through the tile, and three counts. */
  tarn_buffer image_list;
  tarn_stream stream;
  bool failed;
} tarn_encoder;

enum { TARN_FOLD_KEY = 1, TARN_FOLD_STEADY = 2, TARN_FOLD_BONDED = 4 };

typedef struct tarn_boxes {
  tarn_fold reduction, fold;
} tarn_boxes;

struct tarn_encoder_kernels {
  size_t lanes;
  /* These two write coded values, the first to `values` and the second to each frame's share. */
  void (*encode_free_atoms)(tarn_encoder *encoder, const tarn_plan *plan, size_t frame,
                            uint32_t *values, uint32_t *codes);
  void (*encode_bonds)(tarn_encoder *encoder, const tarn_plan *plan, size_t first_frame,
                       size_t frames, uint32_t *values);
  /* Writes the low bits of values, and turns the values into words of the stream. */
  void (*split)(tarn_stream *stream, const uint32_t *values, const uint32_t *codes, size_t count,
                uint32_t *words);
  /* Writes the states so that they end at `end`, and returns their length. */
  size_t (*write_states)(tarn_stream *stream, const tarn_code_tables *tables, uint8_t *end);
  void (*find_bounds)(const uint32_t *points, size_t atoms, int32_t low[3], int32_t high[3]);
  /* Turns floats into points in place. Tails go to the low bits of a stream, unless it is NULL. */
  bool (*split_floats)(uint32_t *numbers, size_t count, unsigned digits, int places,
                       tarn_stream *tails);
  tarn_xtc_kernels xtc;
};

extern const tarn_encoder_kernels tarn_four_lane_encoder, tarn_avx2_encoder, tarn_avx512_encoder;

/* Returns the kernels that have as many lanes as the decoder's, or four. */
const tarn_encoder_kernels *tarn_encoder_kernels_of(tarn_codec_memory *memory);

/* Gives an encoder that is all zeros its tables and kernels. */
bool tarn_set_up_encoder(tarn_encoder *encoder, tarn_codec_memory *memory);
size_t tarn_encoder_size(const tarn_encoder *encoder);
void tarn_free_encoder(tarn_encoder *encoder);

/* `patience` has a number for each atom of the key program, and then of the steady one. */
const tarn_plans *tarn_make_plans(const tarn_encoder *encoder, const tarn_molecular_model *model,
                                  size_t atoms, const float *patience, tarn_arena *arena);

/* Returns the room for the points, `pitch` words from frame to frame, or NULL. */
uint32_t *tarn_start_encoding(tarn_encoder *encoder, const tarn_plans *plans, size_t frames);
/* Takes nine numbers of `edges` for each frame. False if the tile is left to Java. */
bool tarn_encode_points(tarn_encoder *encoder, const uint32_t *edges);

void tarn_choose_folding(tarn_encoder *encoder, const uint32_t *edges);
/* Fills `image_list`. False if memory ran out. */
bool tarn_write_images(tarn_encoder *encoder);

/* Returns a point's offset from its base, and lists its image if a decoder would miss it. */
tarn_grid_point tarn_measure_far(tarn_encoder *encoder, size_t frame, size_t atom, bool folded,
                                 tarn_grid_point point, tarn_grid_point base);

/* A group's history is a ring of its offsets in the last frames, as floats. */
static inline size_t tarn_history_rows(const tarn_group *group, size_t frames) {
  size_t order = group->stages[group->stage_count - 1].order;
  return order < frames ? order : frames;
}

static inline size_t tarn_history_pitch(const tarn_group *group, const tarn_plan *plan) {
  return 3 * group->rule_count * plan->copies + TARN_MOST_LANES;
}

static inline uint32_t *tarn_words_of(const tarn_buffer *buffer) {
  return (uint32_t *)(void *)buffer->data;
}

static inline const uint32_t *tarn_points_of(const tarn_encoder *encoder, size_t frame) {
  return tarn_words_of(&encoder->points) + frame * encoder->pitch;
}

static inline const tarn_boxes *tarn_boxes_of(const tarn_encoder *encoder, size_t frame) {
  return (const tarn_boxes *)(const void *)encoder->boxes.data + frame;
}

#endif
