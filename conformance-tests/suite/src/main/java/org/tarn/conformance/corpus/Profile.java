package org.tarn.conformance.corpus;

import java.util.Locale;

/** The sets of codecs that a reader can claim. */
public enum Profile {
  STANDARD,
  FULL;

  private static final int LAST_STANDARD_CODEC = 5;

  public static Profile ofCodec(int id) {
    return id <= LAST_STANDARD_CODEC ? STANDARD : FULL;
  }

  public boolean includes(Profile other) {
    return this == FULL || other == STANDARD;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
