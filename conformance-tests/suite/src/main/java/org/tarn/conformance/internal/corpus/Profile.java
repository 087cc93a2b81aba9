package org.tarn.conformance.internal.corpus;

import java.util.List;
import java.util.Locale;
import org.tarn.codec.Codec;

/** The sets of codecs that a reader can claim. */
public enum Profile {
  STANDARD,
  FULL;

  private static final int LAST_STANDARD_CODEC = 5;

  /** Returns the smallest profile that has these codecs. */
  public static Profile of(List<Codec> codecs) {
    return codecs.stream().allMatch(codec -> codec.id() <= LAST_STANDARD_CODEC) ? STANDARD : FULL;
  }

  public boolean includes(Profile other) {
    return this == FULL || other == STANDARD;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
