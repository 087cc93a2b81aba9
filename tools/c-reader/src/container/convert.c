#include "convert.h"

#define CONVERT(input_type, expression)                                                \
  do {                                                                                 \
    const input_type *in = (const input_type *)input + first;                          \
    if (how.to == TARN_F32) {                                                          \
      for (size_t i = 0; i < count; i++) ((float *)output)[i] = (float)(expression);   \
    } else {                                                                           \
      for (size_t i = 0; i < count; i++) ((double *)output)[i] = (double)(expression); \
    }                                                                                  \
  } while (0)

void *tarn_convert(tarn_conversion how, const void *input, size_t first, size_t count,
                   void *output) {
  size_t width = tarn_size_of(how.to);
  if (how.resolution != 0 && how.from == TARN_F32) {
    float spacing = 1 / (float)how.resolution;
    CONVERT(int32_t, (float)in[i] * spacing);
  } else if (how.resolution != 0) {
    CONVERT(int32_t, (double)in[i] / how.resolution);
  } else if (how.from == how.to) {
    memcpy(output, (const char *)input + first * width, count * width);
  } else if (how.from == TARN_F32) {
    CONVERT(float, in[i]);
  } else if (how.from == TARN_F64) {
    CONVERT(double, in[i]);
  } else if (how.from == TARN_I32) {
    CONVERT(int32_t, in[i]);
  } else {
    CONVERT(int64_t, in[i]);
  }
  return (char *)output + count * width;
}
