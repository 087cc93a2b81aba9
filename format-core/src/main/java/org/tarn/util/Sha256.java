package org.tarn.util;

import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The hash that archives record. As text it is in lower-case hexadecimal. */
public final class Sha256 {
  /** The length of a hash. */
  public static final int BYTES = 32;

  /** Bytes that can be written out. */
  public interface Content {
    /** Writes all the bytes. */
    void writeTo(OutputStream out) throws IOException;
  }

  private Sha256() {}

  /** Returns an empty digest. */
  public static MessageDigest newDigest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  /** Returns the hash of what a digest was given, and empties it. */
  public static String finish(MessageDigest digest) {
    return HexFormat.of().formatHex(digest.digest());
  }

  /** Returns the hash of some content, as in {@code of(out -> Files.copy(file, out))}. */
  public static String of(Content content) throws IOException {
    MessageDigest digest = newDigest();
    content.writeTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
    return finish(digest);
  }
}
