package org.tarn.formats.internal.recipe.infer;

import org.tarn.coding.PayloadWriter;
import org.tarn.formats.internal.recipe.CodeUnit;

/**
 * Turns UTF-16 or UTF-32 into UTF-8 unit by unit, so that even a lone surrogate comes back. It
 * keeps step with an importer, which counts the bytes of proper UTF-8.
 */
final class Narrowing {
  private static final int LARGEST = (1 << 21) - 1;

  private long counted;

  /** Takes units until the importer's count reaches an offset, or one has no UTF-8. */
  Span take(SourceTap tap, CodeUnit unit, long offset) {
    Span wide = tap.kept();
    PayloadWriter out = new PayloadWriter();
    int at = wide.from();
    for (; counted < offset && at + unit.width() <= wide.to(); at += unit.width()) {
      int value = unit.load(wide.bytes(), at);
      if (value < 0 || value > LARGEST) {
        break;
      }
      int more = value < 0x80 ? 0 : value < 0x800 ? 1 : value < 0x10000 ? 2 : 3;
      out.u8(more == 0 ? value : (0xFF80 >> more) | (value >> (6 * more)));
      for (int left = more - 1; left >= 0; left--) {
        out.u8(0x80 | ((value >> (6 * left)) & 0x3F));
      }
      // Java's decoder of UTF-32 swallows the byte-order mark.
      boolean isSwallowed = value == 0xFEFF && unit.width() == 4 && out.size() == 3 && counted == 0;
      counted += isSwallowed ? 0 : more == 2 && Character.isSurrogate((char) value) ? 2 : more + 1;
    }
    tap.take(at - wide.from());
    return new Span(out.toByteArray(), 0, out.size());
  }
}
