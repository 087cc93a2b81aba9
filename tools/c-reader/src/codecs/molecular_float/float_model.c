#include "float_model.h"

static void read_scale(tarn_fields *in, tarn_float_model *model) {
  unsigned kind = model->kind = tarn_u8(in), digits = model->digits = tarn_u8(in);
  if (kind == TARN_WHOLE) {
    tarn_require(in, digits <= 22);
    tarn_svarint_in(in, 0, 0);
  } else if (kind == TARN_BINARY) {
    tarn_require(in, digits >= 1 && digits <= 53);
    model->places = (int)tarn_svarint_in(in, -90, 90);
  } else {
    tarn_require(in, kind == TARN_DECIMAL && digits >= 1 && digits <= 15);
    model->places = (int)tarn_svarint_in(in, -22, 23 - (int)digits);
  }
  const double limit = 1267650600228229401496703205376.0; /* 2^100 */
  model->resolution = tarn_f64(in);
  tarn_require(in, tarn_is_within(model->resolution, 1 / limit, limit));
}

static void read_step(tarn_fields *in, tarn_float_step *step) {
  unsigned code = tarn_u8(in);
  tarn_require(in, code < 8);
  step->operation = code % 4;
  step->narrows = code >= 4;
  if (step->operation == TARN_CELL) return;
  step->operand = tarn_f64(in);
  tarn_require(in, tarn_is_finite(step->operand) && tarn_f64_bits(step->operand) << 1 != 0);
}

tarn_fault tarn_read_molecular_float_model(tarn_fields in, tarn_arena *arena, const void **result) {
  tarn_float_model *model = TARN_TAKE(arena, tarn_float_model, 1);
  if (!model) return tarn_out_of_memory;
  read_scale(&in, model);
  model->step_count = tarn_u8(&in);
  tarn_require(&in, model->step_count <= TARN_MOST_FLOAT_STEPS);
  for (size_t i = 0; i < model->step_count && !in.failed; i++) read_step(&in, &model->steps[i]);
  unsigned has_blanks = tarn_u8(&in);
  tarn_require(&in, has_blanks <= 1);
  model->has_blanks = has_blanks == 1;
  if (model->has_blanks) model->blank = tarn_unsigned(&in, 8);
  if (in.failed) return "molecular-float.model";
  *result = model;
  return in.left == 0 ? NULL : tarn_read_molecular_model(in, arena, &model->inner);
}
