/* spec/codecs/molecular-float.md, "Model". */
#ifndef TARN_MOLECULAR_FLOAT_MODEL_H
#define TARN_MOLECULAR_FLOAT_MODEL_H

#include "../codec.h"

enum { TARN_WHOLE, TARN_BINARY, TARN_DECIMAL };
enum { TARN_MULTIPLY, TARN_DIVIDE, TARN_ADD, TARN_CELL };
enum { TARN_MOST_FLOAT_STEPS = 4 };

typedef struct tarn_float_step {
  unsigned operation;
  bool narrows;
  double operand;
} tarn_float_step;

typedef struct tarn_float_model {
  unsigned kind, digits;
  int places;
  double resolution;
  size_t step_count;
  tarn_float_step steps[TARN_MOST_FLOAT_STEPS];
  bool has_blanks;
  uint64_t blank;
  const void *inner; /* A model of molecular, or NULL. */
} tarn_float_model;

#endif
