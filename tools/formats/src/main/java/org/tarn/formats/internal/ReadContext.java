package org.tarn.formats.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Topology;
import org.tarn.data.Units;
import org.tarn.formats.CellConvention;
import org.tarn.formats.FormatException;
import org.tarn.formats.ImportOptions;
import org.tarn.formats.TrajectoryReader;
import org.tarn.formats.internal.recipe.infer.FrameEnd;

/** What a format's reader is given, and where it leaves what it finds beside the frames. */
public final class ReadContext {
  private static final int MAX_GAPS = 200;

  private final String name;
  private final ByteInput in;
  private final ImportOptions options;
  private final Remarks warnings;
  private final Map<String, String> properties = new LinkedHashMap<>();
  private @Nullable Topology topology;
  private final List<TrajectoryReader.Gap> gaps = new ArrayList<>();
  private boolean unitsAreUsed;
  private boolean dcdCellIsUsed;
  private final Set<String> leftOut = new LinkedHashSet<>();
  private @Nullable Path file;
  private long frame;
  private boolean wantsProofs;
  private @Nullable Supplier<FrameEnd> frameEnd;
  private int @Nullable [] rowOrder;

  /** Creates the context of one file. */
  public ReadContext(String name, ByteInput in, ImportOptions options) {
    this.name = name;
    this.in = in;
    this.options = options;
    warnings = new Remarks(name);
  }

  /** Returns what messages call the file. */
  public String name() {
    return name;
  }

  /** Returns the decompressed content. A cut compressed stream throws {@code EOFException}. */
  public ByteInput in() {
    return in;
  }

  /** Says that the content is this file's bytes, so that a format can seek in them. */
  public void setFile(@Nullable Path plain) {
    file = plain;
  }

  /** Returns the file, or null if the content comes only as a stream. */
  public @Nullable Path file() {
    return file;
  }

  /** Reports, once, a part of the file that the frames and properties lack. */
  public void leaveOut(String what) {
    if (leftOut.size() < 100 && leftOut.add(Remarks.printable(what))) {
      warn("not kept: " + what);
    }
  }

  /** Returns the parts that were left out so far. */
  public List<String> leftOut() {
    return List.copyOf(leftOut);
  }

  /** Returns the user's options. */
  public ImportOptions options() {
    return options;
  }

  /** Returns the unit system that the user named. */
  public Optional<UnitSystem> units() {
    unitsAreUsed = true;
    return options.units().map(UnitSystem::named);
  }

  /** Returns what the user says the numbers of a DCD cell are. */
  public CellConvention dcdCell() {
    dcdCellIsUsed = true;
    return options.dcdCell();
  }

  /** Warns of each option that the format has not asked for by the end of its first frame. */
  public void warnOfUnusedOptions(String format) {
    boolean isAsNamed =
        options.units().orElse("").equals("gromacs") && Set.of("xtc", "trr").contains(format);
    if (options.units().isPresent() && !unitsAreUsed && !isAsNamed) {
      warn("--units has no effect, since " + format + " files have their own units");
    }
    if (options.dcdCell() != CellConvention.AUTO && !dcdCellIsUsed) {
      warn("--dcd-cell has no effect, since the file has no DCD cell");
    }
  }

  /** Records a stretch that is skipped before the frame being read. */
  public void addGap(String place, String cause) {
    if (gaps.size() < MAX_GAPS) {
      gaps.add(new TrajectoryReader.Gap(name, frame, place, cause));
    } else if (gaps.size() == MAX_GAPS) {
      gaps.add(
          new TrajectoryReader.Gap(name, frame, place + " and perhaps more", "too many to list"));
    }
  }

  /** Returns the skipped stretches so far. */
  public List<TrajectoryReader.Gap> gaps() {
    return Collections.unmodifiableList(gaps);
  }

  /**
   * Returns the unit of a quantity: that of the user's system if one was named, with a warning if
   * it overrules the file, and else the file's.
   */
  public String unit(String what, String stated, Function<UnitSystem, String> quantity) {
    String named = units().map(quantity).orElse(stated);
    if (!named.equals(stated) && !stated.equals(Units.UNKNOWN)) {
      warn("the file has " + what + " in " + stated + "; --units makes that " + named);
    }
    return named;
  }

  /** Returns the number of frames delivered, which is the ordinal of the one being read. */
  public long frame() {
    return frame;
  }

  /** Counts a delivered frame and returns its ordinal. Formats do not call this. */
  public long countFrame() {
    return frame++;
  }

  /** Asks a reader of compressed frames to find out whether a recipe can give their bytes. */
  public void wantProofs() {
    wantsProofs = true;
  }

  /** Returns whether {@link #wantProofs} was called. */
  public boolean wantsProofs() {
    return wantsProofs;
  }

  /** Lets a reader that reads ahead of its frames say where the last one ended. */
  public void setFrameEnd(Supplier<FrameEnd> source) {
    frameEnd = source;
  }

  /** Returns where the bytes of the frame that was last delivered end. */
  public FrameEnd frameEnd() {
    return frameEnd == null ? FrameEnd.ofBinary(in.position()) : frameEnd.get();
  }

  /** Returns the header properties, for the format to add to. */
  public Map<String, String> properties() {
    return properties;
  }

  /** Sets the molecule system, at the latest while the first frame is read. */
  public void setTopology(Topology value) {
    topology = value;
  }

  /** Returns the molecule system, if the format has set one. */
  public Optional<Topology> topology() {
    return Optional.ofNullable(topology);
  }

  /** Says which row of the file each atom of the frame came from; null for the file's order. */
  public void setRowOrder(int @Nullable [] rows) {
    rowOrder = rows;
  }

  /** Returns the row of each atom of the last frame, or null if they are in the file's order. */
  public int @Nullable [] rowOrder() {
    return rowOrder;
  }

  /** Adds a warning, unless it was given before. The file's name is put in front. */
  public void warn(String sentence) {
    warnings.add(sentence);
  }

  /** Returns the warnings so far. */
  public List<String> warnings() {
    return warnings.list();
  }

  /** Returns an error at a byte of the frame being read. */
  public FormatException errorAtByte(long offset, String cause) {
    return errorAtByte(frame, offset, cause);
  }

  /** Returns an error at a byte of any frame. Any thread may call this. */
  public FormatException errorAtByte(long ordinal, long offset, String cause) {
    return new FormatException(name, "frame " + ordinal + ", byte " + offset + ": " + cause);
  }

  /** Returns an error at a line, counted from 1, of the frame being read. */
  public FormatException errorAtLine(long line, String cause) {
    return new FormatException(name, "frame " + frame + ", line " + line + ": " + cause);
  }

  /** Returns the error for something, such as "the frame", that has filled the heap. */
  public FormatException errorOfSize(String subject) {
    // Arrays grow only as their bytes arrive, so it really is this large.
    long heap = Runtime.getRuntime().maxMemory() >> 20;
    return errorAtByte(
        in.position(), subject + " does not fit the Java heap of " + heap + " MB (-Xmx)");
  }
}
