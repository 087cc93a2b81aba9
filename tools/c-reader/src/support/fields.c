#include "fields.h"

tarn_fields tarn_slice(tarn_fields *in, uint64_t length) {
  tarn_require(in, length <= in->left);
  tarn_fields slice = {in->at, in->failed ? 0 : (size_t)length, in->failed};
  in->at += slice.left;
  in->left -= slice.left;
  return slice;
}

tarn_fields tarn_section(tarn_fields *in) {
  return tarn_slice(in, tarn_varint(in));
}

uint64_t tarn_unsigned(tarn_fields *in, unsigned bytes) {
  tarn_fields field = tarn_slice(in, bytes);
  uint64_t value = 0;
  for (size_t i = 0; i < field.left; i++) value |= (uint64_t)field.at[i] << 8 * i;
  return value;
}

uint64_t tarn_varint(tarn_fields *in) {
  uint64_t value = 0;
  for (unsigned shift = 0; in->left > 0; shift += 7) {
    unsigned byte = *in->at++;
    in->left--;
    if (shift == 63 && byte > 1) break;
    value |= (uint64_t)(byte & 127) << shift;
    if (byte < 128) return value;
  }
  tarn_require(in, false);
  return 0;
}

uint64_t tarn_varint_in(tarn_fields *in, uint64_t least, uint64_t greatest) {
  uint64_t value = tarn_varint(in);
  tarn_require(in, value >= least && value <= greatest);
  return in->failed ? least : value;
}

int64_t tarn_svarint(tarn_fields *in) {
  return tarn_unzigzag(tarn_varint(in));
}

int64_t tarn_svarint_in(tarn_fields *in, int64_t least, int64_t greatest) {
  int64_t value = tarn_svarint(in);
  tarn_require(in, value >= least && value <= greatest);
  return in->failed ? least : value;
}

size_t tarn_count(tarn_fields *in, size_t greatest, size_t item_bytes) {
  size_t count = (size_t)tarn_varint_in(in, 0, greatest);
  tarn_require(in, count <= in->left / item_bytes);
  return in->failed ? 0 : count;
}
