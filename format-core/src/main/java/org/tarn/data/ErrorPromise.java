package org.tarn.data;

/**
 * How far decoded values may lie from those that were stored.
 *
 * @param kind what is promised
 * @param amount the bound or the RMSE in the channel's unit; 0 for the other kinds
 * @param keepsAtomOrder false if atoms come back in another order, so that their identity is lost
 */
public record ErrorPromise(Kind kind, double amount, boolean keepsAtomOrder) {
  /** Every bit comes back. */
  public static final ErrorPromise LOSSLESS = new ErrorPromise(Kind.LOSSLESS, 0, true);

  /** Values change, and nothing is promised about how much. */
  public static final ErrorPromise NONE = new ErrorPromise(Kind.NONE, 0, true);

  /** The kinds of promise. */
  public enum Kind {
    /** Every bit comes back. */
    LOSSLESS,
    /** No component of any value is off by more than the amount. */
    BOUND,
    /** The root mean square error over all components is at most the amount. */
    RMSE,
    /** No promise. */
    NONE
  }

  /** Checks that the amount is finite and not negative. */
  public ErrorPromise {
    if (!(amount >= 0 && Double.isFinite(amount))) {
      throw new IllegalArgumentException("an error of " + amount + " cannot be promised");
    }
  }

  /** Returns the promise that no component is off by more than a bound. */
  public static ErrorPromise bound(double amount) {
    return new ErrorPromise(Kind.BOUND, amount, true);
  }

  /** Returns the promise that the root mean square error of the components is at most this. */
  public static ErrorPromise rmse(double amount) {
    return new ErrorPromise(Kind.RMSE, amount, true);
  }

  /** Returns this promise for atoms that come back in another order. */
  public ErrorPromise withoutAtomOrder() {
    return new ErrorPromise(kind, amount, false);
  }
}
