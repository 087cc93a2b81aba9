package org.tarn.formats.internal.lammps;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Metadata;
import org.tarn.data.UnitCell;
import org.tarn.data.Values;
import org.tarn.formats.internal.Format;
import org.tarn.formats.internal.FrameSink;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.Trait;
import org.tarn.formats.internal.WriteContext;
import org.tarn.formats.internal.rescue.FrameStart;
import org.tarn.formats.internal.text.Encodings;
import org.tarn.formats.internal.text.TextChannels;

/** The text that LAMMPS writes with {@code dump atom} and {@code dump custom}. */
public final class LammpsFormat implements Format {
  /** The names of a frame's columns, in their order. */
  static final Channel COLUMNS = TextChannels.note("lammps_columns");

  /**
   * The words after BOX BOUNDS, such as {@code pp pp sm}, where they say more than the cell does.
   */
  static final Channel BOUNDARY = TextChannels.note("lammps_boundary");

  /** Creates the format. */
  public LammpsFormat() {}

  @Override
  public String name() {
    return "lammps";
  }

  @Override
  public List<String> extensions() {
    return List.of("lammpstrj", "dump", "lammpsdump");
  }

  @Override
  public boolean isText() {
    return true;
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.NAMES_ATOMS, Trait.STANDARD_CELL, Trait.ANY_CHANNEL);
  }

  @Override
  public boolean recognises(byte[] head) {
    return Encodings.headLines(head).stream()
        .filter(line -> !line.isBlank())
        .limit(1)
        .anyMatch(line -> line.strip().startsWith("ITEM:"));
  }

  @Override
  public Optional<FrameStart> frameStart() {
    return Optional.of(FrameStart.of("ITEM: TIME".getBytes(StandardCharsets.US_ASCII)));
  }

  @Override
  public FrameSource read(ReadContext context) throws IOException {
    return new LammpsReader(context);
  }

  @Override
  public Optional<String> misreading(Metadata.Source source, Frame frame) {
    Header header = new Header(List.of(TextChannels.noteOf(frame, COLUMNS).split(" ", -1)));
    List<String> axes = header.positions();
    long ownColumns = axes.stream().filter(axis -> frame.get(axis).isPresent()).count();
    if (!header.isMixed() || ownColumns == 0) {
      return Optional.empty();
    }
    // 1.0 took x and y if they were of one kind, and else no positions. Scaled columns stay beside
    // them.
    boolean isRight =
        header.isScaled()
            && ownColumns == axes.size()
            && (frame.cell().isEmpty() || hasPositions(axes, frame));
    return isRight
        ? Optional.empty()
        : Optional.of("its columns " + String.join(" ", axes) + " are not its positions");
  }

  /** Returns false if the positions are missing, or lie at z = 0 though the columns do not. */
  private static boolean hasPositions(List<String> axes, Frame frame) {
    Optional<Values> positions = frame.get(Channel.POSITIONS);
    if (positions.isEmpty() || axes.size() < 3) {
      return positions.isPresent();
    }
    double[] stored = positions.get().doubles();
    double[] given = frame.get(axes.get(2)).orElseThrow().doubles();
    UnitCell cell = frame.cell().orElseThrow();
    boolean isScaled = Header.isScaled(axes.get(2));
    double origin = isScaled ? cell.origin()[2] : 0;
    double height = isScaled ? cell.vectors()[8] : 1;
    return IntStream.range(0, given.length).anyMatch(atom -> stored[3 * atom + 2] != 0)
        || Arrays.stream(given).allMatch(z -> origin + z * height == 0);
  }

  /** Leaves of a frame's note on its box what version 1.0 kept, which was nothing about tilts. */
  public static void keepOlderBoxNote(Frame frame) {
    String note = TextChannels.noteOf(frame, BOUNDARY);
    if (!note.isEmpty() && frame.cell().isPresent()) {
      Box box = Box.of(frame.cell().get(), note);
      frame.remove(BOUNDARY.name());
      TextChannels.putNote(
          frame, BOUNDARY, new Box(box.cell(), box.flags(), Box.isTilted(box.cell())).note());
    }
  }

  @Override
  public FrameSink write(WriteContext context) {
    return new LammpsWriter(context);
  }
}
