package org.tarn.formats.internal.recipe;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.PayloadReader;

/** The hash by which sources are known, in lower-case hexadecimal. */
public final class Sha256 {
  static final int BYTES = 32;

  private Sha256() {}

  public static MessageDigest newDigest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  public static String finish(MessageDigest digest) {
    return HexFormat.of().formatHex(digest.digest());
  }

  static String read(PayloadReader in, int count) throws DamagedPayloadException {
    byte[] bytes = new byte[count];
    in.bytes(count).get(bytes);
    return HexFormat.of().formatHex(bytes);
  }
}
