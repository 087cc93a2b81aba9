package org.tarn.formats.internal.amber;

import static org.tarn.data.ElementType.F64;

import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Units;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.text.Column;
import org.tarn.formats.internal.text.Fields;
import org.tarn.formats.internal.text.Line;
import org.tarn.formats.internal.text.LineReader;
import org.tarn.formats.internal.text.TextChannels;

/** Reads the one frame of a text restart. Only the count of lines tells velocities from a box. */
final class RestartReader implements FrameSource {
  private static final int WIDTH = 12;
  private static final int DECIMALS = 7;

  /** No cell has a smaller angle, and no atom of a sound run is as fast. */
  private static final double LEAST_ANGLE = 10;

  private final ReadContext context;
  private final LineReader lines;
  private final Line line;
  private final NumberLines numbers;
  private final BoxLine box;

  RestartReader(ReadContext context) throws IOException {
    this.context = context;
    lines = new LineReader(context);
    line = lines.line();
    numbers = new NumberLines(context, lines, 6, WIDTH, DECIMALS, "");
    box = new BoxLine(context, line, WIDTH, DECIMALS);
  }

  @Override
  public boolean next(Frame frame) throws IOException {
    if (context.frame() > 0) {
      return false;
    }
    lines.require("the title");
    String title = line.text().stripTrailing();
    readCounts(frame);
    TextChannels.putNote(frame, TextChannels.TITLE, title);
    Column positions = new Column(Channel.POSITIONS, F64, 3, Units.ANGSTROM);
    numbers.read(positions, frame.atomCount());
    frame.put(positions.values(frame.atomCount()));
    if (lines.nextWithText()) {
      readRest(frame);
    }
    if (line.isBlank() && !line.isTerminated()) {
      throw new EOFException("line " + line.number() + " has only blanks and no line end");
    }
    return true;
  }

  private void readCounts(Frame frame) throws IOException {
    lines.require("the atom count");
    Fields fields = new Fields(line);
    int count = fields.split();
    long atoms = count == 0 ? 0 : fields.integer(0, "the atom count");
    if (atoms < 1 || atoms > Column.MAX_ATOMS) {
      throw line.error("the atom count " + atoms + " is not between 1 and " + Column.MAX_ATOMS);
    }
    frame.reset((int) atoms);
    if (count > 1) {
      frame.setTime(fields.finite(1, "the time"), Units.PICOSECOND);
    }
    if (count > 2) {
      // Replica exchange adds a temperature, a pH or indices, and does not say which.
      double[] values = new double[count - 2];
      for (int i = 0; i < values.length; i++) {
        values[i] = fields.finite(i + 2, "the replica");
      }
      if (values.length > 16) {
        throw line.error("more than 16 numbers follow the time");
      }
      frame.put(Channel.perFrame("replica_values", F64, values.length, Units.UNKNOWN), values);
    }
  }

  /** Reads what follows the coordinates, from the current line on. */
  private void readRest(Frame frame) throws IOException {
    int atoms = frame.atomCount();
    int firstFields = numbers.firstLineFields(atoms);
    if (box.count() != firstFields) {
      readBox(frame);
      return;
    }
    Column velocities = new Column(Channel.VELOCITIES, F64, 3, "angstrom/akma");
    lines.repeat();
    numbers.read(velocities, atoms, 0, firstFields);
    double[] first = velocities.values(firstFields / 3).doubles().clone();
    boolean goesOn = lines.nextWithText();
    if (!goesOn && isBox(first, atoms)) {
      frame.setCell(box.cell(first));
      return;
    }
    if (goesOn) {
      lines.repeat();
    }
    numbers.read(velocities, atoms, firstFields, 3 * atoms);
    frame.put(velocities.values(atoms));
    if (lines.nextWithText()) {
      readBox(frame);
    }
  }

  private static boolean isBox(double[] lastLine, int atoms) {
    return lastLine.length == 6
        && (Arrays.stream(lastLine, 3, 6).allMatch(angle -> angle >= LEAST_ANGLE)
            || (atoms > 2 && Arrays.stream(lastLine).allMatch(value -> value == 0)));
  }

  private void readBox(Frame frame) throws IOException {
    double[] shape = box.numbers();
    if (shape.length == 3 && !line.isTerminated()) {
      throw line.error("the box seems to lack its angles");
    }
    frame.setCell(box.cell(shape));
    if (lines.nextWithText()) {
      throw line.unexpected(0, line.length(), "the end of the file after the box");
    }
  }

  @Override
  public void close() {}
}
