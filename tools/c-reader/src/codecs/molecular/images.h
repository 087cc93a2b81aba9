/* spec/codecs/molecular.md, "Images". */
#ifndef TARN_MOLECULAR_IMAGES_H
#define TARN_MOLECULAR_IMAGES_H

#include "periodic.h"

typedef struct tarn_image {
  uint32_t atom;
  uint32_t next; /* The image of the same rule in a later copy, or 0. */
  tarn_grid_point shift;
} tarn_image;

typedef struct tarn_images {
  tarn_bits in;
  bool fold_key, fold_steady, fold_bonded;
  uint32_t corner[3];
  unsigned order;
  size_t left, next; /* How many atoms are still listed, and the position of the first. */

  /* Of the frame that was read last. Placing an atom takes its image off its list. */
  tarn_fold box;
  size_t in_frame;
  tarn_image *listed; /* From index 1. */
  uint32_t *first;    /* For each atom of the molecule, its first image, or 0. */
} tarn_images;

/* `images` is zeros, or has served a tile of as many atoms. False if memory ran out. */
bool tarn_start_images(tarn_images *images, const tarn_tile *tile, tarn_fields section,
                       tarn_arena *arena);
void tarn_read_images(tarn_images *images, const tarn_tile *tile, size_t frame, size_t period);

/* Adds an atom's image, if it has one. The copies of a rule have to come in order. */
TARN_INLINE tarn_grid_point tarn_take_image(tarn_images *images, size_t atom_of_rule, size_t atom,
                                            tarn_grid_point v) {
  uint32_t index = images->first[atom_of_rule];
  const tarn_image *image = &images->listed[index];
  if (TARN_LIKELY(index == 0 || image->atom != atom)) return v;
  images->first[atom_of_rule] = image->next;
  v.x += image->shift.x, v.y += image->shift.y, v.z += image->shift.z;
  return v;
}

/* The same for all copies of a rule, whose points are quads. */
static inline void tarn_add_images(tarn_images *images, size_t atom_of_rule, uint32_t *points) {
  while (images->first[atom_of_rule] != 0) {
    size_t atom = images->listed[images->first[atom_of_rule]].atom;
    uint32_t *point = points + 4 * atom;
    tarn_set_point(point, tarn_take_image(images, atom_of_rule, atom, tarn_point_at(point)));
  }
}

#endif
