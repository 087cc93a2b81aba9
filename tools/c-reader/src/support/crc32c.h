#ifndef TARN_CRC32C_H
#define TARN_CRC32C_H

#include "exact.h"

/* Continues a checksum; the first `previous` is 0. Uses the processor's instruction where there is
 * one. */
uint32_t tarn_crc32c(uint32_t previous, const uint8_t *data, size_t size);
uint32_t tarn_crc32c_portable(uint32_t previous, const uint8_t *data, size_t size);

#endif
