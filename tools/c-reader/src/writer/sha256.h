/* SHA-256 (FIPS 180-4), for the footer. It is here so that the library needs no other. */
#ifndef TARN_SHA256_H
#define TARN_SHA256_H

#include "../support/exact.h"

typedef struct tarn_sha256 {
  uint32_t state[8];
  uint64_t length;
  uint8_t pending[64];
  bool accelerated; /* Whether the processor's instructions are used. */
} tarn_sha256;

void tarn_sha256_start(tarn_sha256 *hash);
void tarn_sha256_add(tarn_sha256 *hash, const void *bytes, size_t length);
/* The digest of the bytes so far. More may be added afterwards. */
void tarn_sha256_digest(const tarn_sha256 *hash, uint8_t digest[32]);

#endif
