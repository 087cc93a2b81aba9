#include "codec.h"

tarn_fault tarn_decode_all_frames(const tarn_frame_codec *codec, const tarn_tile *tile,
                                  tarn_fields payload) {
  size_t frame_size = tile->atoms * tile->components * tarn_value_size(tile->type);
  void *decoder = NULL;
  tarn_fault fault = codec->start(tile, payload, &decoder);
  for (size_t f = 0; f < tile->frames && !fault; f++) {
    fault = codec->next(decoder);
    if (!fault) codec->write(decoder, 0, tile->atoms, 0, (char *)tile->values + f * frame_size);
  }
  codec->close(decoder);
  return fault;
}

void tarn_scale_points(const void *points, size_t count, float spacing, void *output) {
  for (size_t at = 0; at < count * sizeof(float); at += sizeof(float)) {
    int32_t point;
    memcpy(&point, (const char *)points + at, sizeof point);
    float value = (float)point * spacing;
    memcpy((char *)output + at, &value, sizeof value);
  }
}
