package org.tarn.cli.internal.pack;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tarn.TarnReader;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Selection;
import org.tarn.data.Units;
import org.tarn.data.Values;
import org.tarn.formats.FormatException;
import org.tarn.formats.Sources;
import org.tarn.formats.StoredSource;
import org.tarn.formats.StoredSource.State;
import org.tarn.formats.internal.ExactCell;
import org.tarn.formats.internal.Misreadings;
import org.tarn.formats.internal.lammps.LammpsFormat;
import org.tarn.formats.internal.text.Cp2kTitle;
import org.tarn.formats.internal.text.TextChannels;

/**
 * Lets a file go on from frames that version 1.0 packed. That took less from some files, so their
 * frames would not be recognised, and it misread others, which must not be mixed with right ones.
 */
final class OlderFrames implements Closeable {
  private static final Set<String> FORMATS = Set.of("xyz", "pdb", "netcdf", "lammps");

  /** What only says how the source spelt a frame, and 1.0 kept less often or never. */
  private static final List<String> NOTES = List.of(ExactCell.VELOCITY_ROUNDING, "pdb_trailer");

  private final @Nullable TarnReader archive;
  private final @Nullable HeldFrames held;
  private final Consumer<String> warnings;
  private final Frame first = new Frame();
  private final Frame reduced = new Frame();
  private String misreading = "";
  private Set<String> misreadFormats = Set.of();
  private boolean timesLackUnit;
  private boolean hasRelabelled;
  private String format = "";
  private String input = "";
  private boolean unitsAreChecked;

  /** The formats of the sources that have no whole recipe, as none from 1.0 has. */
  private @Nullable Set<String> olderFormats;

  private boolean mayHoldInput;

  OlderFrames(Optional<TarnReader> existing, Consumer<String> warnings) throws IOException {
    this.warnings = warnings;
    archive = existing.orElse(null);
    held = existing.map(HeldFrames::new).orElse(null);
    if (archive != null) {
      examine(archive);
      Optional<String> fault = wrongUnitsOf(archive);
      if (fault.isPresent()) {
        misreading = fault.get();
        misreadFormats = formatsOf(archive);
      }
    }
  }

  /** Returns a sentence if version 1.0 has given an archive wrong units. */
  static Optional<String> wrongUnitsOf(TarnReader archive) throws IOException {
    return archive.frameCount() > 0 && Misreadings.arePossible(archive.metadata())
        ? Misreadings.ofUnits(archive.metadata(), archive.read(0))
        : Optional.empty();
  }

  /** Refuses a file that would follow misread frames of its format. */
  void begin(Part part, boolean isLastInput) throws IOException {
    format = part.trajectory().format();
    input = part.name();
    unitsAreChecked = false;
    if (misreadFormats.contains(format)) {
      throw new FormatException(
          part.name(), "its frames would not agree with those before them, since " + misreading);
    }
    Optional<TarnReader> packed = part.trajectory().archive();
    if (packed.isPresent() && !isLastInput) {
      examine(packed.get());
    }
    mayHoldInput =
        archive != null
            && archive.frameCount() > 0
            && FORMATS.contains(format)
            && olderFormatsOf(archive).contains(format);
    if (archive != null && mayHoldInput) {
      archive.read(0, Selection.ALL, first);
    }
  }

  private Set<String> olderFormatsOf(TarnReader reader) throws IOException {
    if (olderFormats == null) {
      olderFormats =
          Sources.of(reader).list().stream()
              .filter(source -> source.size().isEmpty() || source.state() == State.NOT_RESTORABLE)
              .map(StoredSource::format)
              .collect(Collectors.toSet());
    }
    return olderFormats;
  }

  private void examine(TarnReader earlier) throws IOException {
    timesLackUnit |= earlier.timeUnit().equals(Optional.of(Units.UNKNOWN));
    if (!Misreadings.arePossible(earlier.metadata())) {
      return;
    }
    long end = Math.min(earlier.frameCount(), Misreadings.FRAMES_CHECKED);
    try (FrameSource frames = earlier.frames(0, end, 1, Selection.ALL)) {
      for (Frame frame = new Frame(); frames.next(frame); ) {
        for (String fault : Misreadings.of(earlier.metadata(), frame)) {
          misreading = fault;
          misreadFormats = formatsOf(earlier);
        }
      }
    }
  }

  private static Set<String> formatsOf(TarnReader reader) {
    return Set.copyOf(reader.metadata().sources().stream().map(file -> file.format()).toList());
  }

  /** An archive has one unit of time, and 1.0 left that of CP2K's XYZ files unknown. */
  void relabel(Frame frame) throws FormatException {
    if (mayHoldInput && !unitsAreChecked) {
      unitsAreChecked = true;
      requireSameUnits(frame);
    }
    if (timesLackUnit
        && format.equals("xyz")
        && frame.time().isPresent()
        && frame.timeUnit().equals(Cp2kTitle.TIME_UNIT)
        && Cp2kTitle.in(TextChannels.noteOf(frame, TextChannels.COMMENT)).isPresent()) {
      frame.setTime(frame.time().getAsDouble(), Units.UNKNOWN);
      if (!hasRelabelled) {
        warnings.accept("the archive's times have no unit, so CP2K's fs are stored without one");
      }
      hasRelabelled = true;
    }
  }

  /** The writer would refuse the frame too, but knows no remedy. */
  private void requireSameUnits(Frame frame) throws FormatException {
    for (Values values : frame.values()) {
      Channel given = values.channel();
      String unit = first.get(given.name()).orElse(values).channel().unit();
      if (!unit.equals(given.unit())) {
        throw new FormatException(
            input,
            "it has "
                + given.name()
                + " in "
                + given.unit()
                + ", and the archive in "
                + unit
                + ", which version 1.0 may only have assumed; if the archive is right, name the"
                + " units with --units, and else pack the sources into another archive");
      }
    }
  }

  /** Looks for a frame as 1.0 would have stored it. */
  Optional<Repeats.Match> find(Frame frame) throws IOException {
    if (archive == null || held == null || !mayHoldInput || !reduce(frame)) {
      return Optional.empty();
    }
    long last = archive.frameCount() - 1;
    return held.find(reduced, true, false)
        .map(found -> new Repeats.Match(found.ordinal(), false, found.ordinal() == last));
  }

  /**
   * Copies a frame without what the archive's first one lacks, and returns whether that is less.
   */
  private boolean reduce(Frame frame) {
    boolean keepsStep = first.step().isPresent();
    boolean keepsTime = first.time().isPresent() || !format.equals("pdb");
    boolean keepsCell = first.cell().isPresent() || !format.equals("xyz");
    reduced.reset(frame.atomCount()).setCell(keepsCell ? frame.cell().orElse(null) : null);
    if (keepsStep) {
      frame.step().ifPresent(reduced::setStep);
    }
    if (keepsTime) {
      frame.time().ifPresent(time -> reduced.setTime(time, frame.timeUnit()));
    }
    frame.values().forEach(reduced::put);
    LammpsFormat.keepOlderBoxNote(reduced);
    NOTES.stream().filter(note -> first.get(note).isEmpty()).forEach(reduced::remove);
    if (format.equals("pdb") && first.get("id").isEmpty()) {
      // The serials are kept for the sake of the trailer's double bonds.
      reduced.remove("id");
    }
    return !FrameDigest.of(reduced).equals(FrameDigest.of(frame));
  }

  @Override
  public void close() throws IOException {
    if (held != null) {
      held.close();
    }
  }
}
