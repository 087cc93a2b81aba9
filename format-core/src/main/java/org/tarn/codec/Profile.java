package org.tarn.codec;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.tarn.util.Spelling;

/** The sets of registered codecs that a reader can claim. Each includes those before it. */
public enum Profile {
  /** Codecs 0 to 5, which every reader has, from Tarn 1.0 on. */
  STANDARD,
  /** Those and {@code molecular-float}. */
  STANDARD_2,
  /** Every registered codec. */
  FULL;

  private static final int LAST_STANDARD_ID = 5;
  private static final int LAST_STANDARD_2_ID = 6;
  private static final int LAST_REGISTRY_ID = 32_767;

  /** Returns the smallest profile that has a codec; none if the id is a private one. */
  public static Optional<Profile> of(int codecId) {
    if (codecId > LAST_REGISTRY_ID) {
      return Optional.empty();
    }
    return Optional.of(
        codecId <= LAST_STANDARD_ID ? STANDARD : codecId <= LAST_STANDARD_2_ID ? STANDARD_2 : FULL);
  }

  /**
   * Returns the profile with a name, such as {@code standard-2}.
   *
   * @throws IllegalArgumentException if there is none; the message lists those that there are
   */
  public static Profile named(String name) {
    List<String> names = Arrays.stream(values()).map(Profile::toString).toList();
    if (!names.contains(name)) {
      throw new IllegalArgumentException(
          "there is no profile " + Spelling.withChoices(name, names));
    }
    return values()[names.indexOf(name)];
  }

  /** Returns whether this profile has every codec of another. */
  public boolean includes(Profile other) {
    return compareTo(other) >= 0;
  }

  /** Returns whether this profile has the codec with an id. */
  public boolean has(int codecId) {
    return of(codecId).filter(this::includes).isPresent();
  }

  /** Returns the name that the specification uses. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
