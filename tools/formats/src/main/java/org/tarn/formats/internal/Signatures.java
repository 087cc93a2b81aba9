package org.tarn.formats.internal;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;

/** Tests on the first bytes of a file. */
public final class Signatures {
  private Signatures() {}

  /** Returns whether these characters, one byte each, stand at an offset. */
  public static boolean hasText(byte[] head, int offset, String text) {
    return has(head, offset, text.getBytes(StandardCharsets.ISO_8859_1));
  }

  /** Returns whether these bytes, given in hexadecimal, stand at an offset. */
  public static boolean hasHex(byte[] head, int offset, String hex) {
    return has(head, offset, HexFormat.of().parseHex(hex));
  }

  /** Returns whether the bytes start a Tarn archive of any version. */
  public static boolean isTarn(byte[] head) {
    return hasText(head, 0, "\u0089TARN");
  }

  private static boolean has(byte[] head, int offset, byte[] signature) {
    int end = offset + signature.length;
    return head.length >= end && Arrays.equals(head, offset, end, signature, 0, signature.length);
  }
}
