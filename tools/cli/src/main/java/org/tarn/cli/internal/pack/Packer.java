package org.tarn.cli.internal.pack;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.tarn.TarnReader;
import org.tarn.TarnWriter;
import org.tarn.WriterOptions;
import org.tarn.cli.internal.io.ExitCode;
import org.tarn.cli.internal.io.Figures;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.Progress;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.cli.internal.io.UsageException;
import org.tarn.data.Metadata;
import org.tarn.data.Topology;
import org.tarn.formats.FormatException;
import org.tarn.io.TarnException;

/** Runs a pack from opening its output to the closing line, and cleans up after a failure. */
public final class Packer {
  private final PackJob job;
  private final Destination destination;
  private final Terminal terminal;

  /** Takes a job and where its archive goes. */
  public Packer(PackJob job, Destination destination, Terminal terminal) {
    this.job = job;
    this.destination = destination;
    this.terminal = terminal;
  }

  /**
   * What a pack did.
   *
   * @param bytesRead the size of the inputs, less the share of the frames that were skipped
   */
  public record Result(
      long framesBefore, long framesAdded, long bytesRead, long bytesAdded, boolean lostData) {
    /** Returns the closing line. */
    public String summary() {
      String line = Figures.count(framesAdded, "frame");
      line += framesBefore > 0 ? " appended to " + framesBefore : "";
      line += ", " + Figures.bytes(bytesRead) + " -> " + Figures.bytes(bytesAdded);
      double ratio = (double) bytesRead / bytesAdded;
      return line + (framesAdded > 0 ? ", ratio " + Figures.fixed(ratio, 2) : "");
    }
  }

  /** Packs under a progress bar, prints the closing line and returns the {@link ExitCode}. */
  public int run() throws IOException {
    long inputBytes = 0;
    for (Location input : job.inputs()) {
      inputBytes += input.size();
    }
    boolean sizeIsKnown = job.inputs().stream().allMatch(Location::isSeekable);
    Result result;
    try (Progress progress = new Progress(terminal, "packing", sizeIsKnown ? inputBytes : 0)) {
      result = pack(progress::update);
    }
    destination.output().conclude(result.summary());
    return ExitCode.done(result.lostData());
  }

  /** Packs, and tells how many bytes of the inputs are done. */
  public Result pack(LongConsumer progress) throws IOException {
    Result result;
    // Windows does not let an archive replace an input that is open.
    try (Inputs inputs = Inputs.of(job, destination.existing());
        Part first = inputs.next()) {
      result = write(first, inputs, progress);
    }
    destination.commit(result.lostData());
    return result;
  }

  private Result write(Part first, Inputs inputs, LongConsumer progress) throws IOException {
    Optional<TarnReader> existing = destination.existing();
    MoleculeSystem system =
        MoleculeSystem.choose(
            job.topology(),
            // With --atoms, the archive has the topology of a part of the inputs' atoms.
            existing.isPresent() && job.edits().atoms().isEmpty()
                ? existing.get().topology()
                : Optional.empty(),
            first);
    system.check(first);
    AtomFilter atoms = new AtomFilter(job.edits().atoms(), system.topology());
    KeptParity parity = new KeptParity(job.writing(), job.inputs(), existing);
    TarnWriter writer =
        open(parity.options(), system.topology().map(atoms::cut), existing.isPresent());
    if (canReadAgain()) {
      writer.revertOnFailure();
    }
    long framesBefore = writer.frameCount();
    long bytesBefore = existing.isPresent() ? writer.bytesWritten() : 0;
    Joiner joiner;
    try (writer;
        Joiner opened = new Joiner(job, atoms, writer, existing, terminal, progress)) {
      joiner = opened;
      copyAll(first, inputs, system, parity, joiner);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      cleanUp(e, writer.frameCount() > framesBefore);
      throw e;
    }
    return new Result(
        framesBefore,
        writer.frameCount() - framesBefore,
        joiner.bytesPacked(),
        writer.bytesWritten() - bytesBefore,
        joiner.lostData());
  }

  private TarnWriter open(WriterOptions writing, Optional<Topology> topology, boolean continues)
      throws IOException {
    Metadata metadata = new Metadata("", List.of(), List.of(), continues ? Map.of() : job.keys());
    WriterOptions options = writing.withMetadata(metadata);
    try {
      return destination.open(topology.map(options::withTopology).orElse(options));
    } catch (IllegalArgumentException e) {
      if (continues) {
        throw new IOException(destination.name() + " cannot be continued: " + e.getMessage(), e);
      }
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  private void copyAll(
      Part first, Inputs inputs, MoleculeSystem system, KeptParity parity, Joiner joiner)
      throws IOException {
    joiner.add(first, inputs);
    system.reportUnstored(first, terminal);
    parity.check(first, terminal);
    while (inputs.hasNext()) {
      try (Part part = inputs.next()) {
        system.check(part);
        joiner.add(part, inputs);
        system.reportUnstored(part, terminal);
        parity.check(part, terminal);
      }
    }
    inputs.finish();
    joiner.finish();
  }

  private boolean canReadAgain() {
    return job.inputs().stream().allMatch(Location::isSeekable);
  }

  /** Keeps what a second try can build on, and what came through a pipe and cannot come again. */
  private void cleanUp(Throwable failure, boolean wroteFrames) throws IOException {
    boolean wouldFailAgain =
        failure instanceof FormatException
            || failure instanceof TarnException
            || failure instanceof RuntimeException;
    if (!wroteFrames || destination.discardsOnFailure() || (wouldFailAgain && canReadAgain())) {
      destination.discard();
    }
    if (wroteFrames && destination.isAsItWas()) {
      terminal.warn(destination.name() + " is left as it was");
    } else if (wroteFrames && destination.keepsPartialWork()) {
      terminal.warn(
          destination.name()
              + " is incomplete; what it holds can be read"
              + (job.overlap() == Overlap.DROP_EARLIER ? "" : ", and pack --append completes it"));
    }
  }
}
