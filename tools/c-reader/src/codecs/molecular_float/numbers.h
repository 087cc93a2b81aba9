/* spec/codecs/molecular-float.md, "Scales" and "Steps". */
#ifndef TARN_MOLECULAR_FLOAT_NUMBERS_H
#define TARN_MOLECULAR_FLOAT_NUMBERS_H

#include "../molecular/kernels.h"
#include "float_model.h"

/* Values go through the stages in chunks that stay in the first cache, and hold whole atoms of
 * three components. */
enum { TARN_FLOAT_CHUNK = 6 * TARN_SPARE_WORDS };

/* Joins a chunk of points with their tails. `points` is padded as kernels need. */
void tarn_read_numbers(const tarn_float_model *model, const tarn_kernels *kernels, tarn_bits *tails,
                       const uint32_t *points, size_t count, double *numbers);
/* The same where a point that equals the one `before` keeps the number that is there. */
void tarn_update_numbers(const tarn_float_model *model, tarn_bits *tails, const uint32_t *points,
                         const uint32_t *before, size_t count, double *numbers);
void tarn_apply_steps(const tarn_float_model *model, const tarn_cell *cell, size_t count,
                      double *numbers);

/* Whether the kernel read_tails serves the scale. */
static inline bool tarn_has_short_tails(const tarn_float_model *model) {
  return model->kind == TARN_BINARY && model->digits <= 24;
}

#endif
