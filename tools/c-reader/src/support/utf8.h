#ifndef TARN_UTF8_H
#define TARN_UTF8_H

#include "exact.h"

/* By RFC 3629: no longer form than needed, no surrogate, and nothing above U+10FFFF. */
bool tarn_is_utf8(const uint8_t *text, size_t size);

#endif
