package org.tarn.formats.internal.amber;

import static org.tarn.data.ElementType.F64;

import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.formats.FormatException;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.rescue.Rescue;
import org.tarn.formats.internal.text.Column;
import org.tarn.formats.internal.text.Line;
import org.tarn.formats.internal.text.LineReader;
import org.tarn.formats.internal.text.TextChannels;

/** Reads mdcrd frames. The line after the first frame shows whether frames have a box. */
final class MdcrdReader implements Rescue.Reader {
  private static final Channel EXCHANGE = TextChannels.note("replica_exchange");

  private final ReadContext context;
  private final LineReader lines;
  private final Line line;
  private final NumberLines numbers;
  private final BoxLine box;
  private final MdcrdContent content;
  private final Column vectors;
  private final int atoms;
  private String title = "";
  private int boxFields;

  MdcrdReader(ReadContext context) throws IOException {
    this.context = context;
    atoms = atomCount(context);
    content = MdcrdContent.of(context.name());
    vectors = new Column(content.channel, F64, 3, content.unit);
    if (content != MdcrdContent.POSITIONS) {
      context.warn(
          "by the file's name, its numbers are taken as " + content.channel + ", not positions");
    }
    lines = new LineReader(context);
    line = lines.line();
    numbers = new NumberLines(context, lines, 10, 8, 3, "; is the topology that of this run?");
    box = new BoxLine(context, line, 8, 3);
    lines.require("the title");
    if (MdcrdFormat.FULL_LINE.matcher(line.text()).matches()) {
      lines.repeat();
    } else if (!line.isBlank()) {
      title = line.text().stripTrailing();
      context.properties().put("title", title);
    }
  }

  private static int atomCount(ReadContext context) throws FormatException {
    if (context.options().topology().isEmpty()) {
      throw new FormatException(
          context.name(),
          "this is an Amber text trajectory (mdcrd), which does not state its number of atoms;"
              + " give its prmtop with --topology");
    }
    long count = context.options().topology().get().topology().atomCount();
    if (count < 1 || count > Column.MAX_ATOMS) {
      throw new FormatException(
          context.name(), "its topology has " + count + " atoms, not 1 to " + Column.MAX_ATOMS);
    }
    return (int) count;
  }

  @Override
  public boolean next(Frame frame) throws IOException {
    if (!startFrame()) {
      return false;
    }
    String exchange = "";
    if (isExchange()) {
      exchange = line.text().stripTrailing();
    } else {
      lines.repeat();
    }
    numbers.read(vectors, atoms);
    if (context.frame() == 0) {
      boxFields = findBox();
      if (boxFields == 0
          && box.isExpected()
          && content == MdcrdContent.POSITIONS
          && centresOnZero()) {
        context.warn(
            "the topology has a cell and the frames have none; if they are velocities or forces,"
                + " name the file *.mdvel or *.mdfrc");
      }
    }
    frame.reset(atoms).put(vectors.values(atoms));
    if (boxFields > 0) {
      frame.setCell(box.cell(readBox()));
    }
    TextChannels.putNote(frame, EXCHANGE, exchange);
    return true;
  }

  @Override
  public Rescue rescue() {
    return new MdcrdRescue(lines, () -> atoms > 3 && (atoms % 10 != 0 || boxFields > 0));
  }

  /** Passes blank lines, and the title where files were joined. */
  private boolean startFrame() throws IOException {
    while (lines.next()) {
      if (line.isBlank() && !line.isTerminated()) {
        // Numbers start with blanks.
        throw new EOFException("line " + line.number() + " has only blanks and no line end");
      }
      if (!line.isBlank() && !line.text().stripTrailing().equals(title)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the number of fields in a box line, or 0 if frames have none. */
  private int findBox() throws IOException {
    do {
      if (!lines.next()) {
        return 0;
      }
    } while (line.isBlank() && line.isTerminated());
    lines.repeat();
    int count = box.count();
    // A cut line, or the whole frame of one or two atoms, can look like a box.
    if (!line.isTerminated() && count <= 6) {
      return box.isExpected() ? Math.max(3, count) : 0;
    }
    if (count == 0 && box.isExpected() && !line.text().contains("NaN") && !startsFrameWithText()) {
      // Were this taken for the end of a frame, skipping damage would drop every later box.
      throw line.unexpected(0, line.length(), "a box or the next frame");
    }
    boolean mayBeFrame = count == numbers.firstLineFields(atoms);
    return (count == 3 || count == 6) && (!mayBeFrame || box.isExpected()) ? count : 0;
  }

  /** Velocities and forces point every way, whereas most positions in a cell are positive. */
  private boolean centresOnZero() {
    long negative = Arrays.stream(vectors.values(atoms).doubles()).filter(v -> v < 0).count();
    return negative >= atoms && negative <= 2L * atoms;
  }

  private boolean isExchange() {
    return line.startsWith("REMD") || line.startsWith("HREMD") || line.startsWith("RXSGLD");
  }

  private boolean startsFrameWithText() {
    return isExchange() || line.text().stripTrailing().equals(title);
  }

  private double[] readBox() throws IOException {
    if (!lines.nextWithText()) {
      throw new EOFException("the box should follow line " + line.number());
    }
    if (box.count() != boxFields) {
      throw line.unexpected(0, line.length(), "a box of " + boxFields + " numbers");
    }
    return box.numbers();
  }

  @Override
  public void close() {}
}
