package org.tarn.conformance.internal.run;

/**
 * How a reader did in one check.
 *
 * @param detail the first difference of a failure, or the feature that is unsupported
 */
public record Verdict(Kind kind, String detail) {
  static final Verdict PASSED = new Verdict(Kind.PASSED, "");

  public enum Kind {
    PASSED,
    FAILED,
    /** The reader lacks a feature that no profile needs. */
    LACKS_OPTION,
    /** The reader lacks a feature that the profile of the case needs. */
    LACKS_PROFILE
  }

  static Verdict failed(String difference) {
    return new Verdict(Kind.FAILED, difference);
  }

  static Verdict lacksOption(String feature) {
    return new Verdict(Kind.LACKS_OPTION, feature);
  }

  public boolean isUnsupported() {
    return kind == Kind.LACKS_OPTION || kind == Kind.LACKS_PROFILE;
  }
}
