package org.tarn.formats.internal.netcdf;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;
import org.tarn.data.Values;
import org.tarn.formats.internal.CellGeometry;
import org.tarn.formats.internal.ExactCell;
import org.tarn.formats.internal.ReadContext;

/** Turns variables into a frame. Those that are not its time, step or cell stay channels. */
final class FrameAssembler {
  private final Map<String, Values> unused;

  private FrameAssembler(Map<String, Values> values) {
    unused = new LinkedHashMap<>(values);
  }

  static void fill(Frame frame, Map<String, Values> values, ReadContext context, long offset)
      throws IOException {
    FrameAssembler assembler = new FrameAssembler(values);
    Values time = assembler.take(Amber.TIME, 1);
    if (time != null) {
      frame.setTime(time.doubles()[0], time.channel().unit());
    }
    Values step = assembler.take(Amber.STEP, 1);
    if (step != null) {
      frame.setStep(step.array() instanceof long[] exact ? exact[0] : (long) step.doubles()[0]);
    }
    assembler.setCell(frame, context, offset);
    assembler.unused.values().forEach(frame::put);
  }

  private void setCell(Frame frame, ReadContext context, long offset) throws IOException {
    Values lengths = take(Amber.LENGTHS, 3);
    Values angles = take(Amber.ANGLES, 3);
    Values origin = take(Amber.ORIGIN, 3);
    if (lengths == null) {
      return;
    }
    double[] shape = {0, 0, 0, 90, 90, 90};
    lengths.copyTo(shape);
    if (AmberCell.isEmpty(shape)) {
      return;
    }
    if (angles != null) {
      System.arraycopy(angles.doubles(), 0, shape, 3, 3);
    }
    double[] vectors =
        AmberCell.vectors(shape)
            .orElseThrow(
                () ->
                    context.errorAtByte(
                        offset, "no cell has the lengths and angles " + Arrays.toString(shape)));
    String unit = lengths.channel().unit();
    UnitCell cell =
        UnitCell.of(vectors, unit).withPeriodic(shape[0] != 0, shape[1] != 0, shape[2] != 0);
    if (origin != null) {
      double factor = Units.factor(origin.channel().unit(), unit).orElse(1);
      double[] corner = origin.doubles();
      cell = cell.withOrigin(corner[0] * factor, corner[1] * factor, corner[2] * factor);
    }
    frame.setCell(cell);
    ExactCell.NETCDF.keep(frame, shape, CellGeometry.toDegrees(vectors));
  }

  private @Nullable Values take(String name, int count) {
    Values values = unused.get(name);
    boolean fits =
        values != null
            && values.length() == count
            && !values.channel().variesByAtom()
            && values.channel().type() != ElementType.TEXT;
    return fits ? unused.remove(name) : null;
  }
}
