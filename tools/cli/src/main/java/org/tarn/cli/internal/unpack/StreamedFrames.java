package org.tarn.cli.internal.unpack;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tarn.ReaderOptions;
import org.tarn.TarnStreamReader;
import org.tarn.cli.internal.io.ArchiveFile;
import org.tarn.cli.internal.io.Figures;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.data.Frame;
import org.tarn.data.Selection;
import org.tarn.data.Topology;
import org.tarn.formats.ExportOptions;
import org.tarn.io.TruncatedException;

/** Picks the chosen frames from an archive as it arrives through a pipe. */
final class StreamedFrames implements ChosenFrames {
  private final String name;
  private final Excerpt excerpt;
  private final TarnStreamReader reader;
  private final Optional<Topology> topology;
  private @Nullable TruncatedException cut;
  private long passed;
  private boolean reachedEnd;

  StreamedFrames(Location input, Excerpt excerpt, int threads) throws IOException {
    this.excerpt = excerpt;
    name = input.name();
    reader =
        TarnStreamReader.open(
            input.stream(), name, Selection.ALL, ReaderOptions.DEFAULT.withThreads(threads));
    topology = reader.topology();
  }

  @Override
  public boolean next(Frame frame) throws IOException {
    try {
      while (!excerpt.frames().endsWithin(passed)) {
        if (!reader.next(frame)) {
          reachedEnd = true;
          return false;
        }
        if (excerpt.frames().contains(passed++)
            && excerpt.time().map(time -> time.contains(frame)).orElse(true)) {
          return true;
        }
      }
    } catch (TruncatedException e) {
      cut = e;
    }
    return false;
  }

  @Override
  public ExportOptions exportOptions() {
    ExportOptions options = ExportOptions.DEFAULT.withMetadata(reader.metadata());
    return topology.map(options::withTopology).orElse(options);
  }

  @Override
  public long total() {
    return 0;
  }

  @Override
  public long done() {
    return passed;
  }

  @Override
  public String extent() {
    return Figures.count(passed, "frame");
  }

  @Override
  public boolean report(Terminal terminal) {
    if (cut != null) {
      terminal.warn(ArchiveFile.damaged(cut, passed));
    } else if (reachedEnd && !reader.isClosedCleanly()) {
      terminal.warn(ArchiveFile.unfinished(name, passed));
    }
    return cut != null;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
