/* spec/codecs/molecular-float.md, "Exceptions". */
#include "decoder.h"

static bool read_gap(tarn_exceptions *exceptions, size_t total) {
  if (exceptions->left == 0) return true;
  uint64_t high = tarn_read_exp_golomb(&exceptions->in);
  uint64_t low = tarn_read_bits(&exceptions->in, exceptions->order);
  if (high >= total) return false;
  uint64_t position = exceptions->next + (high << exceptions->order) + low;
  exceptions->next = (size_t)position;
  return position < total;
}

bool tarn_start_exceptions(tarn_exceptions *exceptions, tarn_fields section, size_t total) {
  exceptions->in = tarn_bits_of(section);
  exceptions->left = tarn_read_exp_golomb(&exceptions->in);
  exceptions->order = (unsigned)tarn_read_bits(&exceptions->in, 5);
  exceptions->next = 0;
  return read_gap(exceptions, total);
}

static uint64_t changed(tarn_bits *in, size_t size, uint64_t pattern) {
  if (tarn_read_bits(in, 1) == 1) return tarn_read_long_bits(in, 8 * (unsigned)size);
  return pattern + (uint64_t)tarn_unzigzag(tarn_read_exp_golomb(in) + 1);
}

bool tarn_apply_exceptions(tarn_exceptions *exceptions, size_t total, size_t first, size_t count,
                           size_t size, void *values) {
  while (exceptions->left > 0 && exceptions->next < first + count) {
    size_t i = exceptions->next++ - first;
    if (size == 8) {
      ((uint64_t *)values)[i] = changed(&exceptions->in, size, ((uint64_t *)values)[i]);
    } else {
      ((uint32_t *)values)[i] = (uint32_t)changed(&exceptions->in, size, ((uint32_t *)values)[i]);
    }
    exceptions->left--;
    if (!read_gap(exceptions, total)) return false;
  }
  return true;
}
