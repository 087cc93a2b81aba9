package org.tarn.fuzz;

import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Model;

/** Calls a decoder directly, behind no checksum. Only a damaged payload may be reported. */
public final class CodecTarget {
  private CodecTarget() {}

  /** Runs one input, as {@link CodecInput} reads it. */
  public static void fuzzerTestOneInput(byte[] input) {
    CodecInput.parse(input).ifPresent(CodecTarget::decodes);
  }

  static boolean decodes(CodecInput call) {
    try {
      Model model = call.model().hasRemaining() ? call.codec().readModel(call.model()) : null;
      call.codec().decode(call.payload(), model, call.tile());
      return true;
    } catch (DamagedPayloadException e) {
      return false;
    }
  }
}
