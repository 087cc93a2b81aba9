package org.tarn.formats.internal.lammps;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Metadata;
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
    boolean hasOwnZ =
        header.positions().size() == 3
            && !header.isScaled()
            && frame.get(header.positions().get(2)).isPresent();
    return hasOwnZ
        ? Optional.of("its z coordinates are not among the positions")
        : Optional.empty();
  }

  @Override
  public FrameSink write(WriteContext context) {
    return new LammpsWriter(context);
  }
}
