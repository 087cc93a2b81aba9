package org.tarn.conformance.internal.cases;

import java.util.zip.Adler32;
import org.tarn.coding.PayloadWriter;

/** Makes zlib streams without compressing, so that their bytes depend on no library's version. */
final class Zlib {
  private Zlib() {}

  /** Returns a stream of one stored block, which holds at most 65,535 bytes. */
  static byte[] stored(byte[] content) {
    Adler32 checksum = new Adler32();
    checksum.update(content);
    return new PayloadWriter()
        .bytes(Sample.hex("7801 01"))
        .u16(content.length)
        .u16(0xFFFF - content.length)
        .bytes(content)
        .i32(Integer.reverseBytes((int) checksum.getValue()))
        .toByteArray();
  }
}
