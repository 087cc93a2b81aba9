#include "utf8.h"

bool tarn_is_utf8(const uint8_t *text, size_t size) {
  static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
  for (size_t i = 0; i < size;) {
    uint32_t lead = text[i++];
    if (lead < 0x80) continue;
    if (lead < 0xC0 || lead > 0xF4) return false;
    size_t more = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
    if (more > size - i) return false;
    uint32_t code = lead & 0x3Fu >> more;
    for (size_t end = i + more; i < end; i++) {
      if ((text[i] & 0xC0) != 0x80) return false;
      code = code << 6 | (text[i] & 0x3Fu);
    }
    if (code < least[more] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) return false;
  }
  return true;
}
