/* Decodes a tile of spec/codecs/molecular.md frame by frame.
 *
 * The decoder holds the points of one frame, and each frame replaces the one before. Its memory
 * passes from tile to tile while the model and the shape stay the same, so short runs cost little.
 *
 * A PASS is one program's share of the decoder. In each frame it places the free atoms, and then
 * finds the bonds in vector registers. A LANE is one element of a register, and holds one atom.
 * Atoms that share a register must not depend on each other, and there are two ways to pick them:
 *
 * - By rule: one rule in many copies of the molecule. This serves liquids and lipids. The points
 * then lie in COLUMNS: one for each coordinate of each atom of the molecule, with a row for each
 * copy.
 * - By step: many rules in one copy, as the schedule of schedule.h groups them. This serves
 *   proteins.
 *
 * All that touches every symbol or atom is a kernel (kernels.h). */
#ifndef TARN_MOLECULAR_DECODER_H
#define TARN_MOLECULAR_DECODER_H

#include "distributions.h"
#include "images.h"
#include "kernels.h"

/* The codes of symbols that differ from one to the next. */
typedef struct tarn_code_list {
  uint32_t *tables; /* Where each symbol's table starts among all entries. */
  uint32_t *starts; /* Where its low bits start, counted from the first symbol's; and their end. */
} tarn_code_list;

typedef struct tarn_pass {
  const tarn_program *program; /* NULL until the pass is set up. */
  size_t copies;
  bool by_rule;

  uint32_t *members;    /* The free atoms, in the order of their symbols. */
  uint32_t *history;    /* A ring of their offsets in the last frames, as floats. */
  size_t history_rows;  /* 0 if there is no filter. */
  size_t history_pitch; /* From one row to the next. */

  /* By rule, each slot has a column of `room` words for x, y and z of its bond, and one for its
   * sector. By step, each copy has `room` slots, with a quad for the bond and a word for the
   * sector. */
  uint32_t *bonds, *sectors;
  size_t room;
  uint32_t *columns; /* By rule, the points. Otherwise NULL, and they are the decoder's. */

  uint32_t *symbols;    /* Those of one group or rule, or by step those of all bonded atoms. */
  tarn_code_list codes; /* By step: of all bonded atoms. */
  uint32_t *one_copy;   /* By step: the symbols of one copy, if there are more. */
} tarn_pass;

typedef struct tarn_molecular {
  tarn_arena arena;
  tarn_tile tile;
  size_t most_frames; /* That the memory serves. */
  const tarn_molecular_model *model;
  const tarn_kernels *kernels;

  size_t frame; /* The next one. */
  /* `pitch` words for each atom. A point of 3 components is a QUAD: 4 words, the last one unused.
   */
  uint32_t *points;
  size_t pitch;
  const tarn_pass *pass; /* That of the last frame, or NULL if it was packed. */

  bool packed;
  uint32_t *lows, *widths;

  tarn_symbol_input input;
  tarn_distributions *distributions;
  tarn_images images;
  tarn_pass key, steady;

  /* Steps and symbols are both chains of dependent operations, on different units of the processor.
   * So a frame's steps read the next frame's symbols as they go, if that goes by step too. */
  bool has_read_ahead;
  tarn_read_ahead ahead;   /* Its `entries` are NULL unless the steady pass has steps. */
  uint32_t *other_entries; /* These and its `entries` take turns. */
  uint32_t *offsets_ahead; /* Of the free atoms, which come first in the stream. */
} tarn_molecular;

/* For the symbols of all bonded atoms. */
static inline tarn_symbol_job tarn_job_of_steps(const tarn_molecular *decoder,
                                                const tarn_pass *pass) {
  tarn_symbol_job job = {decoder->distributions->entries, pass->codes.tables, pass->codes.starts,
                         0};
  return job;
}

/* False if memory ran out. */
bool tarn_set_up_pass(tarn_molecular *decoder, const tarn_program *program, tarn_pass *pass);

/* Fills `offsets_ahead` for the frame after this one. */
void tarn_read_offsets_ahead(tarn_molecular *decoder);
void tarn_decode_free_atoms(tarn_molecular *decoder, const tarn_pass *pass);
/* Sets what the rules know of the past, before the pass's first frame. */
void tarn_start_bonds(const tarn_molecular *decoder, const tarn_pass *pass);
/* False if a bond is too long. */
bool tarn_decode_bonded_atoms(tarn_molecular *decoder, const tarn_pass *pass);

/* The first of the three columns of an atom of the molecule. */
static inline uint32_t *tarn_column_of(const tarn_pass *pass, size_t atom) {
  return pass->columns + 3 * pass->room * atom;
}

/* Places a group's free atoms, whose offsets are the pass's `symbols`. */
void tarn_place_in_columns(tarn_molecular *decoder, const tarn_pass *pass, const tarn_group *group,
                           const tarn_fold *fold);
void tarn_add_column_images(tarn_images *images, const tarn_pass *pass, size_t atom_of_rule);
/* Puts the key frame's points where the steady pass keeps its own. */
void tarn_hand_over_points(const tarn_molecular *decoder);
void tarn_write_from_columns(const tarn_molecular *decoder, const tarn_pass *pass, size_t first,
                             size_t count, float spacing, void *output);

#endif
