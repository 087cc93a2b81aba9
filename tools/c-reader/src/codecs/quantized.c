/* spec/codecs/quantized.md */
#include "../coding/box.h"
#include "../coding/libraries.h"
#include "../support/bits.h"

enum { UNCOMPRESSED, DEFLATE, BZIP2 };

tarn_fault tarn_decode_quantized(const tarn_tile *tile, tarn_fields payload) {
  const tarn_box *box = tarn_box_of(tile);
  if (!box) return "box.shape";
  size_t atom_bits = 0;
  for (size_t c = 0; c < tile->components; c++) atom_bits += box->bits[c];
  size_t size = (tile->frames * tile->atoms * atom_bits + 7) / 8;

  unsigned compressor = tarn_u8(&payload);
  if (payload.failed || compressor > BZIP2) return "quantized.compressor";
  if (compressor != UNCOMPRESSED) {
    uint8_t *packed = TARN_TAKE(tile->scratch, uint8_t, size);
    if (!packed) return tarn_out_of_memory;
    tarn_expander *expand = compressor == DEFLATE ? tarn_expand_zlib : tarn_expand_bzip2;
    tarn_fault fault = expand(payload, packed, size, "quantized.stream or quantized.length");
    if (fault) return fault;
    payload = tarn_fields_of(packed, size);
  }
  if (payload.left != size) return "quantized.length";

  uint32_t *bins = TARN_TAKE(tile->scratch, uint32_t, tile->atoms * tile->components);
  if (!bins) return tarn_out_of_memory;
  tarn_bits in = tarn_bits_of(payload);
  for (size_t frame = 0; frame < tile->frames; frame++) {
    uint32_t *bin = bins;
    for (size_t atom = 0; atom < tile->atoms; atom++) {
      for (size_t c = 0; c < tile->components; c++)
        *bin++ = (uint32_t)tarn_read_bits(&in, box->bits[c]);
    }
    tarn_restore_frame(tile, frame, bins);
  }
  return NULL;
}
