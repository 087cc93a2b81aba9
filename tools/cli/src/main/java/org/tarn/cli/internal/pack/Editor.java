package org.tarn.cli.internal.pack;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tarn.TarnReader;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.Trajectory;
import org.tarn.cli.internal.io.UsageException;
import org.tarn.cli.internal.unpack.Slice;
import org.tarn.data.Frame;
import org.tarn.data.Metadata;
import org.tarn.data.Metadata.Loss;
import org.tarn.data.Metadata.Source;
import org.tarn.data.Topology;
import org.tarn.formats.RecipeWriter;
import org.tarn.formats.TrajectoryReader;

/** Chooses frames and sets times across the inputs of a pack, which come to it in their order. */
final class Editor {
  private final Edits edits;
  private final Slice slice;
  private final FrameCounter counter = new FrameCounter();
  private final Timetable timetable;
  private boolean hasChosen;

  /** Takes a forward slice in place of that of the edits, and the archive that is continued. */
  Editor(Edits edits, Slice slice, Optional<TarnReader> continued) {
    this.edits = edits;
    this.slice = slice;
    timetable = new Timetable(edits, continued);
  }

  /** Returns an input as the edits leave it, with its first chosen frame read. */
  Part edit(Part part) throws IOException {
    if (edits.frames().isEmpty() && !edits.setsTimes()) {
      return part;
    }
    try {
      Edited edited = new Edited(part);
      boolean hasFrames =
          part.hasFrames() && (edited.takes(part.frame()) || edited.next(part.frame()));
      return new Part(part.location(), edited, part.frame(), hasFrames);
    } catch (IOException | RuntimeException e) {
      part.close();
      throw e;
    }
  }

  /** Refuses a slice that has left nothing. */
  void finish() {
    if (edits.frames().isPresent() && !hasChosen) {
      throw new UsageException("--frames: the slice selects none of the frames");
    }
  }

  private final class Edited implements Trajectory {
    private final Location location;
    private final Trajectory source;
    private Map<String, String> properties = Map.of();
    private final Set<Loss> losses = new LinkedHashSet<>();
    private long number = -1;
    private boolean leftOut;
    private boolean replacedTimes;
    private RecipeWriter.@Nullable Draft draft;

    Edited(Part part) {
      location = part.location();
      source = part.trajectory();
    }

    @Override
    public boolean next(Frame frame) throws IOException {
      // One frame past the slice shows that something is left out.
      while (!slice.endsWithin(number) && source.next(frame)) {
        if (takes(frame)) {
          return true;
        }
      }
      return false;
    }

    boolean takes(Frame frame) throws IOException {
      boolean isFirst = number < 0;
      number = counter.count(frame, isFirst);
      String fingerprint = edits.setsTimes() && isFirst ? Timetable.fingerprint(frame) : "";
      if (edits.setsTimes() && timetable.stamp(frame, number, location) && !replacedTimes) {
        replacedTimes = true;
        String option = edits.interval().isPresent() ? "--dt" : "--t0";
        losses.add(Loss.dropped("", "the own times of " + location.fileName() + ", by " + option));
        abandonRecipesOfTimes();
      }
      if (edits.setsTimes() && isFirst) {
        properties = timetable.properties(frame, fingerprint);
      }
      boolean isChosen = slice.contains(number);
      if (!isChosen && !leftOut) {
        leftOut = true;
        losses.add(
            Loss.dropped("", "all frames but " + edits.frames().orElseThrow() + ", by --frames"));
      }
      hasChosen |= isChosen;
      return isChosen;
    }

    @Override
    public Metadata metadata() {
      Metadata own = source.metadata();
      return own.withSources(own.sources().stream().map(this::withProperties).toList());
    }

    private Source withProperties(Source file) {
      Map<String, String> all = new LinkedHashMap<>(file.properties());
      all.putAll(properties);
      return new Source(file.name(), file.format(), file.sha256(), all);
    }

    @Override
    public Collection<Loss> edits() {
      return losses;
    }

    @Override
    public List<String> warnings() {
      List<String> all = new ArrayList<>(source.warnings());
      if (edits.interval().isPresent() && !gaps().isEmpty()) {
        all.add(location.name() + ": --dt counts only the frames that are kept, not those skipped");
      }
      return all;
    }

    @Override
    public RecipeWriter.Draft startRecipes(RecipeWriter recipes, Location place)
        throws IOException {
      draft = source.startRecipes(recipes, place);
      abandonRecipesOfTimes();
      return draft;
    }

    /** A file's recipe is made for the times that are set, but an archive's was not. */
    private void abandonRecipesOfTimes() {
      if (draft != null && replacedTimes && source.archive().isPresent()) {
        draft.abandon("the times of its frames were replaced");
      }
    }

    @Override
    public String format() {
      return source.format();
    }

    @Override
    public Optional<Topology> topology() throws IOException {
      return source.topology();
    }

    @Override
    public Optional<TarnReader> archive() {
      return source.archive();
    }

    @Override
    public Optional<String> loss() {
      return source.loss();
    }

    @Override
    public List<TrajectoryReader.Gap> gaps() {
      return source.gaps();
    }

    @Override
    public long bytesRead() {
      return source.bytesRead();
    }

    @Override
    public void close() throws IOException {
      source.close();
    }
  }
}
