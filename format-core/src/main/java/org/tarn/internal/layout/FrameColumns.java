package org.tarn.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.tarn.data.Channel;
import org.tarn.data.UnitCell;
import org.tarn.io.CorruptException;

/** The steps, times, cells and atom counts of a frame set. A unit that no frame uses is empty. */
public record FrameColumns(List<FrameHeader> frames, String timeUnit, String cellUnit) {
  private static final int STEP = 1;
  private static final int TIME = 2;
  private static final int CELL = 4;
  private static final int PERIODIC = 8;
  private static final int ALL_FLAGS = 63;
  private static final int VECTOR_NUMBERS = 9;
  private static final int CELL_NUMBERS = 12;

  public int count() {
    return frames.size();
  }

  /** Returns the cells that a codec sees for some frames of a channel. */
  public List<Optional<UnitCell>> cellsFor(Channel channel, List<Integer> places) {
    return channel.unit().equals(cellUnit)
        ? places.stream().map(place -> frames.get(place).cell()).toList()
        : List.of();
  }

  void write(FieldWriter out) {
    out.varint(count()).string(timeUnit).string(cellUnit);
    out.column(frames.stream().mapToLong(FrameColumns::flagsOf).toArray());
    out.column(frames.stream().mapToLong(FrameHeader::atomCount).toArray());
    out.column(frames.stream().flatMapToLong(frame -> frame.step().stream()).toArray());
    out.column(
        frames.stream()
            .flatMapToDouble(frame -> frame.time().stream())
            .mapToLong(Double::doubleToRawLongBits)
            .toArray());
    List<double[]> cells =
        frames.stream().flatMap(f -> f.cell().stream()).map(FrameColumns::numbersOf).toList();
    long[] words = new long[cells.size()];
    for (int number = 0; number < CELL_NUMBERS; number++) {
      for (int i = 0; i < words.length; i++) {
        words[i] = Double.doubleToRawLongBits(cells.get(i)[number]);
      }
      out.column(words);
    }
  }

  private static long flagsOf(FrameHeader frame) {
    int flags = (frame.step().isPresent() ? STEP : 0) | (frame.time().isPresent() ? TIME : 0);
    if (frame.cell().isPresent()) {
      flags |= CELL;
      for (int edge = 0; edge < 3; edge++) {
        flags |= frame.cell().get().isPeriodic(edge) ? PERIODIC << edge : 0;
      }
    }
    return flags;
  }

  private static double[] numbersOf(UnitCell cell) {
    double[] numbers = Arrays.copyOf(cell.vectors(), CELL_NUMBERS);
    System.arraycopy(cell.origin(), 0, numbers, VECTOR_NUMBERS, 3);
    return numbers;
  }

  static FrameColumns read(FieldReader in) throws CorruptException {
    int count = in.count("frame_count", 1, Limits.FRAMES_PER_SET);
    String timeUnit = in.string();
    String cellUnit = in.string();
    long[] flags = in.column(count);
    long[] atomCounts = in.column(count);
    long[] steps = in.column(countWith(flags, STEP));
    long[] times = in.column(countWith(flags, TIME));
    int cellCount = countWith(flags, CELL);
    long[][] cells = new long[CELL_NUMBERS][];
    for (int number = 0; number < CELL_NUMBERS; number++) {
      cells[number] = in.column(cellCount);
    }
    in.require(timeUnit.isEmpty() == (times.length == 0), "needs a time unit just if it has times");
    in.require(cellUnit.isEmpty() == (cellCount == 0), "needs a cell unit just if it has cells");

    List<FrameHeader> frames = new ArrayList<>(count);
    int step = 0;
    int time = 0;
    int cell = 0;
    for (int i = 0; i < count; i++) {
      boolean hasCell = (flags[i] & CELL) != 0;
      in.within("frame_flags", flags[i], 0, hasCell ? ALL_FLAGS : STEP | TIME);
      frames.add(
          new FrameHeader(
              in.within("atom count", atomCounts[i], 0, Long.MAX_VALUE),
              (flags[i] & STEP) == 0 ? OptionalLong.empty() : OptionalLong.of(steps[step++]),
              (flags[i] & TIME) == 0
                  ? OptionalDouble.empty()
                  : OptionalDouble.of(Double.longBitsToDouble(times[time++])),
              hasCell ? Optional.of(cellAt(cells, cell++, flags[i], cellUnit)) : Optional.empty()));
    }
    return new FrameColumns(frames, timeUnit, cellUnit);
  }

  private static int countWith(long[] flags, int flag) {
    int count = 0;
    for (long frameFlags : flags) {
      count += (frameFlags & flag) == 0 ? 0 : 1;
    }
    return count;
  }

  private static UnitCell cellAt(long[][] columns, int row, long flags, String unit) {
    double[] numbers = new double[CELL_NUMBERS];
    Arrays.setAll(numbers, number -> Double.longBitsToDouble(columns[number][row]));
    return UnitCell.of(Arrays.copyOf(numbers, VECTOR_NUMBERS), unit)
        .withOrigin(numbers[9], numbers[10], numbers[11])
        .withPeriodic(
            (flags & PERIODIC) != 0, (flags & PERIODIC << 1) != 0, (flags & PERIODIC << 2) != 0);
  }
}
