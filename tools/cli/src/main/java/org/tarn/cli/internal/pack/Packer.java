package org.tarn.cli.internal.pack;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

  /** Returns the {@link ExitCode}. */
  public int run() throws IOException {
    long inputBytes = 0;
    for (Location input : job.inputs()) {
      inputBytes += input.size();
    }
    boolean sizeIsKnown = job.inputs().stream().allMatch(Location::isSeekable);
    try (Progress progress = new Progress(terminal, "packing", sizeIsKnown ? inputBytes : 0);
        Part first = Part.open(job.inputs().get(0), job.inputOptions())) {
      Optional<TarnReader> existing = destination.existing();
      MoleculeSystem system =
          MoleculeSystem.choose(
              job.topology(),
              existing.isPresent() ? existing.get().topology() : Optional.empty(),
              first);
      system.check(first);
      TarnWriter writer = open(system, existing.isPresent());
      long framesBefore = writer.frameCount();
      long bytesBefore = existing.isPresent() ? writer.bytesWritten() : 0;
      Joiner joiner;
      try (writer) {
        joiner = new Joiner(job, writer, existing, terminal, progress);
        copyAll(first, system, joiner);
        writer.updateMetadata(this::withKeys);
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        cleanUp(e, writer.frameCount() > framesBefore);
        throw e;
      }
      destination.commit(joiner.lostData());
      summarise(writer, framesBefore, joiner.bytesPacked(), writer.bytesWritten() - bytesBefore);
      return ExitCode.done(joiner.lostData());
    }
  }

  private TarnWriter open(MoleculeSystem system, boolean continues) throws IOException {
    Metadata metadata = Metadata.EMPTY;
    WriterOptions options = job.writing().withMetadata(continues ? metadata : withKeys(metadata));
    try {
      return destination.open(system.topology().map(options::withTopology).orElse(options));
    } catch (IllegalArgumentException e) {
      if (continues) {
        throw new IOException(destination.name() + " cannot be continued: " + e.getMessage(), e);
      }
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  private Metadata withKeys(Metadata metadata) {
    Metadata all = metadata;
    for (Map.Entry<String, String> key : job.keys().entrySet()) {
      all = all.with(key.getKey(), key.getValue());
    }
    return all;
  }

  private void copyAll(Part first, MoleculeSystem system, Joiner joiner) throws IOException {
    joiner.add(first);
    system.reportUnstored(first, terminal);
    List<Location> inputs = job.inputs();
    for (Location input : inputs.subList(1, inputs.size())) {
      try (Part part = Part.open(input, job.inputOptions())) {
        system.check(part);
        joiner.add(part);
        system.reportUnstored(part, terminal);
      }
    }
    joiner.finish();
  }

  /** Keeps what a second try can build on, and what came through a pipe and cannot come again. */
  private void cleanUp(Throwable failure, boolean wroteFrames) throws IOException {
    boolean wouldFailAgain =
        failure instanceof FormatException
            || failure instanceof TarnException
            || failure instanceof RuntimeException;
    if (!wroteFrames || (wouldFailAgain && job.inputs().stream().allMatch(Location::isSeekable))) {
      destination.discard();
    }
    if (wroteFrames && destination.keepsPartialWork()) {
      terminal.warn(
          destination.name()
              + " is incomplete; what it holds can be read, and pack --append completes it");
    }
  }

  private void summarise(TarnWriter writer, long framesBefore, long read, long written)
      throws IOException {
    long added = writer.frameCount() - framesBefore;
    String line =
        Figures.count(added, "frame") + (framesBefore > 0 ? " appended to " + framesBefore : "");
    line += ", " + Figures.bytes(read) + " -> " + Figures.bytes(written);
    if (added > 0) {
      line += ", ratio " + Figures.fixed((double) read / written, 2);
    }
    destination.output().conclude(line);
  }
}
