/* One program's pass over its frames of a tile.
 *
 * Frames are taken in batches. First each frame's symbols are read in one loop, and its free atoms
 * placed. Then each bonded rule is applied to all lanes of the batch: a lane is one copy of the
 * molecule in one frame, so that even a single protein fills vector registers. */
#ifndef TARN_MOLECULAR_PASS_H
#define TARN_MOLECULAR_PASS_H

#include "distributions.h"
#include "periodic.h"

enum { TARN_LEAST_LANES = 16, TARN_LANE_PADDING = 8 };

typedef struct tarn_streams {
  tarn_images images;
  tarn_bits low_bits;
  tarn_ans ans;
  tarn_distributions *distributions;
  uint8_t *sectors; /* For each atom. */
} tarn_streams;

typedef struct tarn_lane {
  uint32_t symbol; /* Where its frame's symbols start, plus its copy. */
  uint32_t point;  /* Where its molecule starts among the batch's values. */
  uint32_t atom;   /* Its molecule's first atom. */
  uint32_t frame;  /* Within the batch. */
} tarn_lane;

typedef struct tarn_pass {
  const tarn_tile *tile;
  const tarn_molecular_model *model;
  const tarn_program *program;
  tarn_streams *streams;
  size_t copies, batch_frames;

  /* A frame's symbols: those of the free atoms, then the columns of each bonded rule. */
  size_t free_symbols, frame_symbols;
  tarn_symbol_code *codes;
  uint16_t *choices;
  uint32_t *wide; /* For each symbol with low bits, its index times 256 plus their number. */
  size_t wide_count;
  uint32_t *symbols; /* For each frame of the batch. */

  const tarn_stage *stages[64];
  uint32_t *eighths;   /* The prediction of each free symbol. */
  float *history;      /* A ring of the offsets of the last frames. */
  size_t history_size; /* In frames. */

  tarn_lane *lanes;
  size_t lane_room;
  /* x, y and z of each bonded rule: the copies in the frame before the batch, then the lanes. */
  float *bonds;
  float cosines[256];
  float *columns; /* Room for the inputs of one rule. */
} tarn_pass;

/* Prepares the tables for a frame's free atoms. Returns whether a stage has changed. */
bool tarn_predict_free_atoms(tarn_pass *pass, size_t frame);
void tarn_place_free_atoms(const tarn_pass *pass, size_t frame, uint32_t *symbols);

bool tarn_start_bonds(tarn_pass *pass, size_t frame);
/* False if a bond is too long. */
bool tarn_place_bonded_atoms(const tarn_pass *pass, size_t first_frame, size_t frame_count);

#endif
