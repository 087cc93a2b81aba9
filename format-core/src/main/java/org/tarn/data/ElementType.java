package org.tarn.data;

/** The type of one component of a channel's values. */
public enum ElementType {
  /** IEEE 754 binary32. */
  F32,
  /** IEEE 754 binary64. */
  F64,
  /** Signed 32-bit integer. */
  I32,
  /** Signed 64-bit integer. */
  I64,
  /** Unicode text without U+0000. */
  TEXT;

  /** Returns whether this is {@link #F32} or {@link #F64}. */
  public boolean isFloat() {
    return this == F32 || this == F64;
  }
}
