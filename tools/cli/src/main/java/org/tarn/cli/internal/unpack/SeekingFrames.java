package org.tarn.cli.internal.unpack;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tarn.TarnReader;
import org.tarn.cli.internal.io.ArchiveFile;
import org.tarn.cli.internal.io.Figures;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.cli.internal.io.UsageException;
import org.tarn.cli.internal.unpack.Slice.Run;
import org.tarn.data.AtomRanges;
import org.tarn.data.Frame;
import org.tarn.data.FrameRange;
import org.tarn.data.FrameSource;
import org.tarn.data.Selection;
import org.tarn.data.Topology;
import org.tarn.formats.ExportOptions;
import org.tarn.formats.Topologies;

/** Finds the chosen frames through the index, and reads only their tiles. */
final class SeekingFrames implements ChosenFrames {
  private static final Selection HEADERS = Selection.ALL.withChannels();

  private final ArchiveFile archive;
  private final TarnReader reader;
  private final Excerpt excerpt;
  private final Selection selection;
  private final Optional<Topology> topology;
  private final Deque<Run> runs = new ArrayDeque<>();
  private final long total;

  /** The chosen frames, and any between them that the times leave out. */
  private final Run span;

  private @Nullable FrameSource current;
  private long done;

  SeekingFrames(ArchiveFile archive, Excerpt excerpt, boolean wantsTopology) throws IOException {
    this.archive = archive;
    this.excerpt = excerpt;
    reader = archive.reader();
    boolean namesAtoms = excerpt.atoms().filter(text -> !text.matches("[-\\d,\\s]*")).isPresent();
    topology = wantsTopology || namesAtoms ? reader.topology() : Optional.empty();
    selection = excerpt.selection(topology, reader.channels());
    Run slice = excerpt.frames().of(reader.frameCount());
    if (excerpt.time().isPresent()) {
      addRunsWithin(excerpt.time().get(), slice);
    } else if (slice.count() > 0) {
      runs.add(slice);
    }
    total = runs.stream().mapToLong(Run::count).sum();
    long first = total == 0 ? 0 : runs.getFirst().first();
    span =
        new Run(
            first,
            total == 0 ? 0 : (runs.getLast().last() - first) / slice.step() + 1,
            slice.step());
    if (excerpt.atoms().isPresent() && total > 0) {
      checkAtomsExist(runs.getFirst().first());
    }
  }

  private void addRunsWithin(TimeRange time, Run slice) throws IOException {
    String unit =
        reader
            .timeUnit()
            .orElseThrow(
                () ->
                    new UsageException(
                        "--time: the frames of " + archive.name() + " have no times"));
    List<FrameRange> sets =
        new ArrayList<>(reader.frameSetsBetween(time.earliest(unit), time.latest(unit)));
    if (slice.step() < 0) {
      Collections.reverse(sets);
    }
    Frame header = new Frame();
    for (FrameRange set : sets) {
      try (FrameSource headers = open(slice.within(set.start(), set.end()), HEADERS)) {
        while (headers.next(header)) {
          if (time.contains(header)) {
            add(header.ordinal(), slice.step());
          }
        }
      }
    }
  }

  private void add(long ordinal, long step) {
    boolean continues = !runs.isEmpty() && runs.getLast().last() + step == ordinal;
    Run before = continues ? runs.removeLast() : new Run(ordinal, 0, step);
    runs.add(new Run(before.first(), before.count() + 1, step));
  }

  /** Refuses an atom that no frame has. One frame's count spares most archives the search. */
  private void checkAtomsExist(long ordinal) throws IOException {
    List<AtomRanges.Range> ranges = selection.atoms().ranges();
    int end = ranges.isEmpty() ? 0 : ranges.get(ranges.size() - 1).end();
    Frame header = new Frame();
    reader.read(ordinal, HEADERS, header);
    if (end > header.atomCount() && end != Integer.MAX_VALUE) {
      long atoms = reader.usage().maxAtoms();
      if (end > atoms) {
        throw new UsageException(
            "--atoms: "
                + archive.name()
                + " has "
                + Figures.count(atoms, "atom")
                + ", counted from 0, so no atom "
                + (end - 1));
      }
    }
  }

  private FrameSource open(Run run, Selection wanted) {
    long stop = run.count() == 0 ? run.first() : run.last() + Long.signum(run.step());
    return reader.frames(run.first(), stop, run.step(), wanted);
  }

  @Override
  public boolean next(Frame frame) throws IOException {
    while (current == null || !current.next(frame)) {
      close();
      if (runs.isEmpty()) {
        return false;
      }
      current = open(runs.removeFirst(), selection);
    }
    done++;
    return true;
  }

  @Override
  public ExportOptions exportOptions() {
    ExportOptions options =
        ExportOptions.DEFAULT
            .withMetadata(reader.metadata())
            .withFrameCount(total)
            .withPreview(() -> open(span, HEADERS));
    return topology
        .map(all -> excerpt.atoms().isEmpty() ? all : Topologies.cut(all, selection.atoms()))
        .map(options::withTopology)
        .orElse(options);
  }

  @Override
  public long total() {
    return total;
  }

  @Override
  public long done() {
    return done;
  }

  @Override
  public String extent() {
    return Figures.count(reader.frameCount(), "frame");
  }

  @Override
  public boolean report(Terminal terminal) {
    return archive.report(terminal) && !excerpt.frames().endsWithin(reader.frameCount());
  }

  @Override
  public void close() throws IOException {
    if (current != null) {
      current.close();
      current = null;
    }
  }
}
