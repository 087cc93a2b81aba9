package org.tarn.cli.internal.io;

import java.io.IOException;
import org.tarn.Archives;
import org.tarn.io.ByteSource;
import org.tarn.io.TarnException;
import org.tarn.io.TooLargeException;
import org.tarn.io.UnknownCodecException;

/** Adds to the fault of a protected archive whether its parity can repair it. */
public final class RepairAdvice {
  private RepairAdvice() {}

  /** Returns the error to report. Finding out reads the archive twice more. */
  public static IOException add(TarnException fault, ByteSource archive) throws IOException {
    if (fault instanceof UnknownCodecException
        || fault instanceof TooLargeException
        || Archives.protection(archive).percent() == 0) {
      return fault;
    }
    String advice =
        Archives.canRepair(archive)
            ? "; its parity can repair all the damage: run tarn recover"
            : "; its parity cannot repair all the damage: tarn recover saves what is left";
    return new IOException(fault.getMessage() + advice, fault);
  }
}
