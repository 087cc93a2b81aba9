package org.tarn.codec;

import java.io.IOException;

/** A payload breaks its codec's rules. The reader adds the file and the offset. */
public final class DamagedPayloadException extends IOException {
  private static final long serialVersionUID = 1;

  /** Creates the error with the rule that is broken. */
  public DamagedPayloadException(String problem) {
    super(problem);
  }

  /** Creates the error with the rule that is broken and what revealed it. */
  public DamagedPayloadException(String problem, Throwable cause) {
    super(problem, cause);
  }
}
