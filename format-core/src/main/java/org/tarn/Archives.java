package org.tarn;

import java.io.IOException;
import java.io.OutputStream;
import java.util.function.LongConsumer;
import org.tarn.internal.check.Salvage;
import org.tarn.internal.check.Verifier;
import org.tarn.internal.read.BlockInput;
import org.tarn.internal.read.Bytes;
import org.tarn.internal.work.Workers;
import org.tarn.io.ByteSource;

/** Checks and repairs whole archives. The sources and streams that it is given stay open. */
public final class Archives {
  private Archives() {}

  /**
   * Checks every byte, decodes every block, and enforces every rule of the specification.
   *
   * @param progress told how many bytes are done
   * @throws org.tarn.io.TarnException for the first fault
   */
  public static Verification verify(ByteSource source, ReaderOptions options, LongConsumer progress)
      throws IOException {
    try (Workers workers = new Workers(options.threads())) {
      Verifier.Result result = new Verifier(source, options.codecs(), workers).run(progress);
      return new Verification(result.frames(), source.size(), result.closed());
    }
  }

  /**
   * Writes a new archive with every intact frame set of a damaged one. A set that has lost a tile
   * is dropped whole. Nothing is decoded, so no codec is needed.
   *
   * @param progress told how much is done, as a count up to the size of the damaged archive
   */
  public static Recovery recover(ByteSource damaged, OutputStream out, LongConsumer progress)
      throws IOException {
    Salvage.Result result =
        new Salvage(new BlockInput(Bytes.of(damaged))).run(out, damaged.size(), progress);
    return new Recovery(
        result.frames(), result.lostFrames(), result.endIsUnknown(), result.otherLosses());
  }
}
