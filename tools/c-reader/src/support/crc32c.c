#include "crc32c.h"

#include "fields.h"

static uint32_t shift_byte(uint32_t crc) {
  for (int bit = 0; bit < 8; bit++) crc = crc >> 1 ^ (0x82F63B78u & (0u - (crc & 1)));
  return crc;
}

/* Slicing by four. Making the tables costs about as much as 400 bytes taken bit by bit, and spares
 * the library any global state. */
static uint32_t update_words(uint32_t crc, const uint8_t *data, size_t words) {
  uint32_t table[4][256];
  for (uint32_t i = 0; i < 256; i++) table[0][i] = shift_byte(i);
  for (int t = 1; t < 4; t++) {
    for (int i = 0; i < 256; i++)
      table[t][i] = table[t - 1][i] >> 8 ^ table[0][table[t - 1][i] & 255];
  }
  for (size_t i = 0; i < words; i++) {
    crc ^= tarn_load32(data + 4 * i);
    crc = table[3][crc & 255] ^ table[2][crc >> 8 & 255] ^ table[1][crc >> 16 & 255] ^
          table[0][crc >> 24];
  }
  return crc;
}

uint32_t tarn_crc32c_portable(uint32_t previous, const uint8_t *data, size_t size) {
  size_t words = size < 512 ? 0 : size / 4;
  uint32_t crc = words > 0 ? update_words(~previous, data, words) : ~previous;
  for (size_t i = 4 * words; i < size; i++) crc = shift_byte(crc ^ data[i]);
  return ~crc;
}

#if defined(__GNUC__) && defined(__x86_64__)

#include <wmmintrin.h>

enum { STRIPE = 512 };

/* The state after STRIPE bytes of zeros. The factor is x^(8 * STRIPE - 33), modulo the polynomial.
 */
__attribute__((target("sse4.2,pclmul"))) static uint64_t skip_stripe(uint64_t crc) {
  __m128i product =
      _mm_clmulepi64_si128(_mm_cvtsi64_si128((long long)crc), _mm_cvtsi64_si128(0xDD7E3B0C), 0);
  return __builtin_ia32_crc32di(0, (uint64_t)_mm_cvtsi128_si64(product));
}

__attribute__((target("sse4.2,pclmul"))) static uint32_t crc32c_sse42(uint32_t previous,
                                                                      const uint8_t *data,
                                                                      size_t size) {
  uint64_t crc = ~previous;
  /* The instruction takes three cycles, so three stripes go at once. */
  for (; size >= 3 * STRIPE; data += 3 * STRIPE, size -= 3 * STRIPE) {
    uint64_t second = 0, third = 0;
    for (size_t i = 0; i < STRIPE; i += 8) {
      crc = __builtin_ia32_crc32di(crc, tarn_load64(data + i));
      second = __builtin_ia32_crc32di(second, tarn_load64(data + STRIPE + i));
      third = __builtin_ia32_crc32di(third, tarn_load64(data + 2 * STRIPE + i));
    }
    crc = skip_stripe(skip_stripe(crc) ^ second) ^ third;
  }
  for (; size >= 8; data += 8, size -= 8) crc = __builtin_ia32_crc32di(crc, tarn_load64(data));
  for (; size > 0; data++, size--) crc = __builtin_ia32_crc32qi((uint32_t)crc, *data);
  return ~(uint32_t)crc;
}

uint32_t tarn_crc32c(uint32_t previous, const uint8_t *data, size_t size) {
  return __builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("pclmul")
             ? crc32c_sse42(previous, data, size)
             : tarn_crc32c_portable(previous, data, size);
}

#elif defined(__ARM_FEATURE_CRC32)

#include <arm_acle.h>

uint32_t tarn_crc32c(uint32_t previous, const uint8_t *data, size_t size) {
  uint32_t crc = ~previous;
  for (; size >= 8; data += 8, size -= 8) crc = __crc32cd(crc, tarn_load64(data));
  for (; size > 0; data++, size--) crc = __crc32cb(crc, *data);
  return ~crc;
}

#else

uint32_t tarn_crc32c(uint32_t previous, const uint8_t *data, size_t size) {
  return tarn_crc32c_portable(previous, data, size);
}

#endif
