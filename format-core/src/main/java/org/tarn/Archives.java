package org.tarn;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.function.LongConsumer;
import org.tarn.internal.check.Repairer;
import org.tarn.internal.check.Salvage;
import org.tarn.internal.check.Verifier;
import org.tarn.internal.parity.ParityAudit;
import org.tarn.internal.parity.ParityMap;
import org.tarn.internal.read.BlockInput;
import org.tarn.internal.read.Bytes;
import org.tarn.internal.work.WriteLocks;
import org.tarn.internal.write.ParityShare;
import org.tarn.internal.write.Protector;
import org.tarn.io.ByteSource;
import org.tarn.util.Workers;

/**
 * Checks, protects and repairs whole archives. The sources and streams that it is given stay open.
 */
public final class Archives {
  private Archives() {}

  /**
   * Checks every byte, decodes every block, computes any parity again, and enforces every rule of
   * the specification. Parity that does not cover the whole of a closed archive gives a warning.
   *
   * @param progress told how many bytes are done
   * @throws org.tarn.io.TarnException for the first fault
   */
  public static Verification verify(ByteSource source, ReaderOptions options, LongConsumer progress)
      throws IOException {
    try (Workers workers = new Workers(options.threads())) {
      Verifier.Result result = new Verifier(source, options.codecs(), workers).run(progress);
      if (result.hasParity()) {
        ParityMap parity = ParityMap.of(new BlockInput(Bytes.of(source)), source.size());
        ParityAudit.run(source, parity);
        long bytes = parity.unprotectedBytes(0);
        if (bytes > 0 && result.closed()) {
          options
              .warnings()
              .accept(
                  source.name()
                      + ": parity does not cover the last "
                      + bytes
                      + " of "
                      + source.size()
                      + " bytes; protect the archive again");
        }
      }
      return new Verification(result.frames(), source.size(), result.closed());
    }
  }

  /**
   * Returns whether a writer, in this process or another, has an archive open. On a file system
   * without locks, only those of this process are seen.
   */
  public static boolean isBeingWritten(Path archive) {
    return WriteLocks.isLocked(archive);
  }

  /**
   * Finds an archive's parity, by reading its frame tables and the headers between the sets. Parity
   * that was copied from another file covers nothing. To tell, this compares the first 32 MiB and
   * samples of the rest; {@link #verify} compares all.
   */
  public static Protection protection(ByteSource source) throws IOException {
    return Protection.of(ParityMap.ofServing(new BlockInput(Bytes.of(source)), source.size()));
  }

  /**
   * Appends parity for all that lacks it: as much as the archive has elsewhere, or else 2%. See
   * {@link #protect(Path, double, LongConsumer)}.
   */
  public static boolean protect(Path archive, LongConsumer progress) throws IOException {
    return Protector.protect(archive, ParityShare.AS_BEFORE, progress);
  }

  /**
   * Checks an archive's checksums and hashes, and then appends parity for all that has less than is
   * asked for. An unfinished archive stays unfinished.
   *
   * @param percent from 0.1 to 50
   * @param progress told how much is done, as a count up to the size of the archive
   * @return false if there was nothing to add
   * @throws org.tarn.io.TarnException if the archive is damaged or cut; it is left as it is
   */
  public static boolean protect(Path archive, double percent, LongConsumer progress)
      throws IOException {
    if (percent == 0) {
      throw new IllegalArgumentException("parity must be from 0.1 to 50 percent");
    }
    return Protector.protect(archive, ParityShare.ofPercent(percent), progress);
  }

  /** Returns whether an archive has damage, and parity that would leave none of it unrepaired. */
  public static boolean canRepair(ByteSource damaged) throws IOException {
    return new Repairer(damaged, done -> {}).repairsAll();
  }

  /**
   * Writes the archive that a damaged one was, if its parity is enough. Otherwise it repairs what
   * it can, and writes a new archive with every frame set that is then intact, fresh parity if
   * there was any, and a record of the losses. A set that has lost a tile is dropped whole. Nothing
   * is decoded, so no codec is needed.
   *
   * @param progress told how much is done, as a count up to the size of the damaged archive
   */
  public static Repair repair(ByteSource damaged, OutputStream out, LongConsumer progress)
      throws IOException {
    Repairer.Result result = new Repairer(damaged, progress).writeTo(out);
    Salvage.Result saved = result.saved();
    return new Repair(
        new Recovery(saved.frames(), saved.lostFrames(), saved.endIsUnknown(), saved.otherLosses()),
        result.repairedBytes(),
        result.exact(),
        saved.mayLackRecipes());
  }

  /** Does what {@link #repair} does, and tells only what was saved and lost. */
  public static Recovery recover(ByteSource damaged, OutputStream out, LongConsumer progress)
      throws IOException {
    return repair(damaged, out, progress).recovery();
  }
}
