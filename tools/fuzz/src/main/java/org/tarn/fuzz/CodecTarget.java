package org.tarn.fuzz;

import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Decoding;
import org.tarn.codec.Model;
import org.tarn.codec.Tile;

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
      Tile tile = call.tile();
      Decoding decoding = call.codec().open(call.payload(), model, tile);
      decoding.decodeTo(tile.framesNeeded());
      if (tile.framesNeeded() < tile.frames()) {
        decoding.decodeTo(tile.frames());
      }
      return true;
    } catch (DamagedPayloadException e) {
      return false;
    }
  }
}
