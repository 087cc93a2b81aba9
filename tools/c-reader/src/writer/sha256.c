#include "sha256.h"

static const uint32_t round_constants[64] = {
    0x428A2F98, 0x71374491, 0xB5C0FBCF, 0xE9B5DBA5, 0x3956C25B, 0x59F111F1, 0x923F82A4, 0xAB1C5ED5,
    0xD807AA98, 0x12835B01, 0x243185BE, 0x550C7DC3, 0x72BE5D74, 0x80DEB1FE, 0x9BDC06A7, 0xC19BF174,
    0xE49B69C1, 0xEFBE4786, 0x0FC19DC6, 0x240CA1CC, 0x2DE92C6F, 0x4A7484AA, 0x5CB0A9DC, 0x76F988DA,
    0x983E5152, 0xA831C66D, 0xB00327C8, 0xBF597FC7, 0xC6E00BF3, 0xD5A79147, 0x06CA6351, 0x14292967,
    0x27B70A85, 0x2E1B2138, 0x4D2C6DFC, 0x53380D13, 0x650A7354, 0x766A0ABB, 0x81C2C92E, 0x92722C85,
    0xA2BFE8A1, 0xA81A664B, 0xC24B8B70, 0xC76C51A3, 0xD192E819, 0xD6990624, 0xF40E3585, 0x106AA070,
    0x19A4C116, 0x1E376C08, 0x2748774C, 0x34B0BCB5, 0x391C0CB3, 0x4ED8AA4A, 0x5B9CCA4F, 0x682E6FF3,
    0x748F82EE, 0x78A5636F, 0x84C87814, 0x8CC70208, 0x90BEFFFA, 0xA4506CEB, 0xBEF9A3F7, 0xC67178F2};
static const uint32_t initial_state[8] = {0x6A09E667, 0xBB67AE85, 0x3C6EF372, 0xA54FF53A,
                                          0x510E527F, 0x9B05688C, 0x1F83D9AB, 0x5BE0CD19};

static inline uint32_t rotate(uint32_t word, unsigned bits) {
  return word >> bits | word << (32 - bits);
}

static void compress_block(uint32_t state[8], const uint8_t *block) {
  uint32_t w[64];
  for (int t = 0; t < 16; t++, block += 4)
    w[t] = (uint32_t)block[0] << 24 | (uint32_t)block[1] << 16 | (uint32_t)block[2] << 8 | block[3];
  for (int t = 16; t < 64; t++) {
    uint32_t x = w[t - 15], y = w[t - 2];
    w[t] = w[t - 16] + (rotate(x, 7) ^ rotate(x, 18) ^ x >> 3) + w[t - 7] +
           (rotate(y, 17) ^ rotate(y, 19) ^ y >> 10);
  }
  uint32_t a = state[0], b = state[1], c = state[2], d = state[3];
  uint32_t e = state[4], f = state[5], g = state[6], h = state[7];
  for (int t = 0; t < 64; t++) {
    uint32_t first = h + (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + ((e & f) ^ (~e & g)) +
                     round_constants[t] + w[t];
    uint32_t second =
        (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
    h = g, g = f, f = e, e = d + first, d = c, c = b, b = a, a = first + second;
  }
  const uint32_t result[8] = {a, b, c, d, e, f, g, h};
  for (int i = 0; i < 8; i++) state[i] += result[i];
}

static void compress_portable(uint32_t state[8], const uint8_t *block, size_t count) {
  for (; count > 0; count--, block += 64) compress_block(state, block);
}

#if defined(__GNUC__) && defined(__x86_64__)

#include <cpuid.h>
#include <immintrin.h>

static bool has_instructions(void) {
  unsigned a, b, c, d;
  return __get_cpuid_count(7, 0, &a, &b, &c, &d) && b & bit_SHA && __builtin_cpu_supports("ssse3");
}

/* The instructions hold the state as the words ABEF and CDGH, and take two rounds each. */
__attribute__((target("sha,ssse3"))) static void compress_accelerated(uint32_t state[8],
                                                                      const uint8_t *block,
                                                                      size_t count) {
  static const int order[8] = {5, 4, 1, 0, 7, 6, 3, 2};
  uint32_t words[8];
  for (int i = 0; i < 8; i++) words[i] = state[order[i]];
  __m128i halves[2];
  memcpy(halves, words, sizeof halves);
  const __m128i big_endian = _mm_set_epi8(12, 13, 14, 15, 8, 9, 10, 11, 4, 5, 6, 7, 0, 1, 2, 3);
  for (; count > 0; count--, block += 64) {
    __m128i abef = halves[0], cdgh = halves[1], w[4];
#pragma GCC unroll 16
    for (int i = 0; i < 16; i++) {
      if (i < 4) {
        w[i] = _mm_shuffle_epi8(_mm_loadu_si128((const __m128i *)(const void *)(block + 16 * i)),
                                big_endian);
      } else {
        __m128i last = w[(i + 3) % 4], sum = _mm_sha256msg1_epu32(w[i % 4], w[(i + 1) % 4]);
        sum = _mm_add_epi32(sum, _mm_alignr_epi8(last, w[(i + 2) % 4], 4));
        w[i % 4] = _mm_sha256msg2_epu32(sum, last);
      }
      __m128i input;
      memcpy(&input, round_constants + 4 * i, sizeof input);
      input = _mm_add_epi32(input, w[i % 4]);
      cdgh = _mm_sha256rnds2_epu32(cdgh, abef, input);
      abef = _mm_sha256rnds2_epu32(abef, cdgh, _mm_srli_si128(input, 8));
    }
    halves[0] = _mm_add_epi32(halves[0], abef);
    halves[1] = _mm_add_epi32(halves[1], cdgh);
  }
  memcpy(words, halves, sizeof words);
  for (int i = 0; i < 8; i++) state[order[i]] = words[i];
}

#else

#define has_instructions() false
#define compress_accelerated compress_portable

#endif

void tarn_sha256_start(tarn_sha256 *hash) {
  memcpy(hash->state, initial_state, sizeof initial_state);
  hash->length = 0;
  hash->accelerated = has_instructions();
}

void tarn_sha256_add(tarn_sha256 *hash, const void *bytes, size_t length) {
  for (const uint8_t *next = (const uint8_t *)bytes; length > 0;) {
    size_t held = (size_t)(hash->length % 64), taken = length < 64 - held ? length : 64 - held;
    if (taken < 64) {
      memcpy(hash->pending + held, next, taken);
    } else {
      taken = length / 64 * 64;
    }
    if (held + taken >= 64) {
      const uint8_t *block = taken < 64 ? hash->pending : next;
      (hash->accelerated ? compress_accelerated : compress_portable)(hash->state, block,
                                                                     (held + taken) / 64);
    }
    hash->length += taken;
    next += taken;
    length -= taken;
  }
}

void tarn_sha256_digest(const tarn_sha256 *hash, uint8_t digest[32]) {
  tarn_sha256 padded = *hash;
  uint8_t padding[72] = {0x80};
  size_t length = 64 - (size_t)((hash->length + 8) % 64);
  for (size_t i = 0; i < 8; i++) padding[length + i] = (uint8_t)(8 * hash->length >> (56 - 8 * i));
  tarn_sha256_add(&padded, padding, length + 8);
  for (int i = 0; i < 32; i++) digest[i] = (uint8_t)(padded.state[i / 4] >> (24 - 8 * (i % 4)));
}
