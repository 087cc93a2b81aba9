package org.tarn.formats;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.tarn.formats.internal.Remarks;

/** A source cannot be rebuilt, or comes out with other bytes than it had. */
public final class RestoreException extends IOException {
  private static final long serialVersionUID = 1;

  RestoreException(StoredSource source, String problem, @Nullable Throwable cause) {
    super(Remarks.printable(source.name() + " cannot be restored: " + problem), cause);
  }
}
