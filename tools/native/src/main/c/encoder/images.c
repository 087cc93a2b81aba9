/* Writes the section of spec/codecs/molecular.md, "Images", as ImageWriter does. */
#include "encoder.h"

enum { DIGIT_BITS = 8, DIGITS = 1 << DIGIT_BITS, POSITION_BITS = 24, MOST_NUMBER_BYTES = 9 };

typedef struct image {
  uint32_t position, counts[3];
} image;

/* Sorts by position, digit by digit, and returns which of the two arrays has the result. */
static image *sorted(image *from, image *to, size_t count) {
  for (unsigned shift = 0; shift < POSITION_BITS && count > 1; shift += DIGIT_BITS) {
    uint32_t starts[DIGITS + 1] = {0};
    for (size_t i = 0; i < count; i++) starts[(from[i].position >> shift) % DIGITS + 1]++;
    for (size_t digit = 1; digit < DIGITS; digit++) starts[digit] += starts[digit - 1];
    for (size_t i = 0; i < count; i++) to[starts[(from[i].position >> shift) % DIGITS]++] = from[i];
    image *spare = from;
    from = to, to = spare;
  }
  return from;
}

static void put_number(tarn_bit_writer *out, uint32_t number, unsigned order) {
  unsigned width = tarn_bit_length(number), extra = width > order ? width - order : 0;
  tarn_put_bits(out, UINT64_C(1) << extra, extra + 1);
  tarn_put_bits(out, number, extra == 0 ? order : width - 1);
}

static uint32_t gap_before(const image *images, size_t i) {
  return images[i].position - (i == 0 ? 0 : images[i - 1].position + 1);
}

static unsigned best_order(const image *images, size_t count) {
  uint64_t widths[POSITION_BITS + 1] = {0}, fewest = UINT64_MAX;
  for (size_t i = 0; i < count; i++) widths[tarn_bit_length(gap_before(images, i))]++;
  unsigned best = 0;
  for (unsigned order = 0; order <= POSITION_BITS; order++) {
    uint64_t bits = 0;
    for (unsigned width = 0; width <= POSITION_BITS; width++)
      bits += widths[width] * (width <= order ? order + 1 : 2 * width - order);
    if (bits < fewest) fewest = bits, best = order;
  }
  return best;
}

bool tarn_write_images(tarn_encoder *encoder) {
  size_t count = encoder->images.size / sizeof(image);
  if (!tarn_buffer_reset(&encoder->scratch, encoder->images.size) ||
      !tarn_buffer_reset(&encoder->image_list, 4 * MOST_NUMBER_BYTES * (count + 2)))
    return false;
  const image *images =
      sorted((image *)(void *)encoder->images.data, (image *)(void *)encoder->scratch.data, count);
  unsigned order = best_order(images, count);
  tarn_bit_writer out = {encoder->image_list.data, 0, 0};
  tarn_put_bits(&out, encoder->folding, 3);
  for (int k = 0; k < 3; k++) put_number(&out, tarn_zigzag32(encoder->corner[k]), 0);
  put_number(&out, (uint32_t)count, 0);
  tarn_put_bits(&out, order, 5);
  for (size_t i = 0; i < count; i++) {
    put_number(&out, gap_before(images, i), order);
    for (int k = 0; k < 3; k++) put_number(&out, tarn_zigzag32(images[i].counts[k]), 0);
  }
  encoder->image_list.size = tarn_bytes_put(&out, encoder->image_list.data);
  return true;
}
