package org.tarn.util;

import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** The hash that archives record. As text it is in lower-case hexadecimal. */
public final class Sha256 {
  /** The length of a hash. */
  public static final int BYTES = 32;

  private static final @Nullable MessageDigest FASTER = findFaster();

  /** Bytes that can be written out. */
  public interface Content {
    /** Writes all the bytes. */
    void writeTo(OutputStream out) throws IOException;
  }

  private Sha256() {}

  /** Returns an empty digest. */
  public static MessageDigest newDigest() {
    try {
      return FASTER == null ? MessageDigest.getInstance("SHA-256") : (MessageDigest) FASTER.clone();
    } catch (NoSuchAlgorithmException | CloneNotSupportedException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  /** Returns the digest of the module tarn-native, if that is installed and can run here. */
  private static @Nullable MessageDigest findFaster() {
    try {
      for (MessageDigest found :
          ServiceLoader.load(MessageDigest.class, Sha256.class.getClassLoader())) {
        if (found.getAlgorithm().equals("SHA-256 for Tarn")) {
          return found;
        }
      }
      return null;
    } catch (ServiceConfigurationError | LinkageError unsuitable) {
      return null;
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
