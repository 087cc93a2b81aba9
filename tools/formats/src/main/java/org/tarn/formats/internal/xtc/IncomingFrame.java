package org.tarn.formats.internal.xtc;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.Grid;
import org.tarn.data.Units;
import org.tarn.data.Values;
import org.tarn.formats.FormatException;
import org.tarn.formats.internal.ArrayInput;
import org.tarn.formats.internal.ByteInput;
import org.tarn.formats.internal.GromacsFields;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.recipe.infer.FrameEnd;

/** A frame on its way in: loaded in file order, decoded on any thread, then delivered. */
final class IncomingFrame implements Runnable {
  private static final Channel POSITIONS = Channel.positions(Units.NANOMETRE);

  /** An anchor of three 31-bit fields with a full group header. */
  private static final int MAX_BITS_PER_ATOM = 99;

  private static final int MAX_PAYLOAD = Integer.MAX_VALUE - 2 * Bits.SLACK;

  private final ReadContext context;
  private final double[] box = new double[9];
  private long ordinal;
  private long offset;
  private int atoms;
  private int step;
  private float time;
  private float precision;
  private @Nullable Extent extent;
  private int firstLevel;
  private byte[] payload = {};
  private int length;
  private float[] plain = {};
  private int[] points = {};
  private boolean damaged;
  private boolean wide;
  private long packedStart;
  private long end;
  private XtcCoordinates.@Nullable Form form;

  IncomingFrame(ReadContext context) {
    this.context = context;
  }

  /** Reads the frame's bytes and returns its atom count. */
  int load(long frameOrdinal) throws IOException {
    ByteInput in = context.in();
    ordinal = frameOrdinal;
    offset = in.position();
    int magic = in.readInt();
    if (magic != XtcFormat.MAGIC && magic != XtcFormat.LONG_MAGIC) {
      throw error("an XTC frame starts with 1995 or 2023, not " + magic);
    }
    ByteBuffer header = in.take(52);
    atoms = header.getInt();
    step = header.getInt();
    time = header.getFloat();
    for (int i = 0; i < box.length; i++) {
      box[i] = header.getFloat();
    }
    int repeated = header.getInt();
    if (atoms != repeated) {
      throw error("the header gives both " + atoms + " and " + repeated + " as the atom count");
    }
    if (atoms < 0 || atoms > ArrayInput.MAX_ATOMS) {
      throw error("the atom count " + atoms + " is not between 0 and " + ArrayInput.MAX_ATOMS);
    }
    extent = null;
    if (atoms <= XtcFormat.MAX_PLAIN_ATOMS) {
      plain = ArrayInput.floats(in, 3 * atoms, plain);
    } else {
      loadPacked(in, magic);
    }
    end = in.position();
    return atoms;
  }

  private void loadPacked(ByteInput in, int magic) throws IOException {
    packedStart = in.position();
    wide = magic == XtcFormat.LONG_MAGIC;
    ByteBuffer header = in.take(32);
    precision = header.getFloat();
    int[] min = {header.getInt(), header.getInt(), header.getInt()};
    int[] max = {header.getInt(), header.getInt(), header.getInt()};
    firstLevel = header.getInt();
    if (!(precision >= 0x1p-100f && precision <= 0x1p100f)) {
      throw error("the precision " + precision + " is impossible");
    }
    if (!Extent.isValid(min, max) || firstLevel < Levels.FIRST || firstLevel > Levels.EMPTY) {
      throw error("the range of the coordinates is damaged");
    }
    extent = new Extent(min, max);
    long stated = wide ? in.readLong() : in.readInt();
    long least = (long) atoms * Math.min(extent.bits + 1, Levels.FIRST) / 8;
    long most = Math.min(MAX_PAYLOAD, (long) atoms * MAX_BITS_PER_ATOM / 8 + 1);
    if (stated < least || stated > most) {
      throw error(atoms + " atoms cannot take " + stated + " bytes");
    }
    length = (int) stated;
    loadPayload(in);
    if (points.length != 3 * atoms) {
      points = new int[3 * atoms];
    }
  }

  private void loadPayload(ByteInput in) throws IOException {
    int padded = (length + 3) & ~3;
    for (int done = 0; done < padded; ) {
      if (done + Bits.SLACK >= payload.length) {
        // Grows as the bytes arrive, and a little past the need, since lengths vary.
        long room = Math.min(padded + padded / 32L, 4L * done + ByteInput.WINDOW);
        payload = Arrays.copyOf(payload, (int) Math.min(room, MAX_PAYLOAD + 3) + Bits.SLACK);
      }
      int read = in.read(payload, done, Math.min(padded, payload.length - Bits.SLACK) - done);
      if (read < 0) {
        throw new EOFException("its header states " + atoms + " atoms");
      }
      done += read;
    }
  }

  @Override
  public void run() {
    damaged = false;
    form = null;
    if (extent == null) {
      return;
    }
    GroupEncoder.Layout layout = new GroupEncoder.Layout(extent, firstLevel);
    Payloads.Result result =
        Payloads.FASTEST.decode(payload, length, layout, points, context.wantsProofs());
    damaged = result == Payloads.Result.DAMAGED;
    if (result == Payloads.Result.PROVEN) {
      int padding = -length & 3;
      boolean padded = Arrays.equals(payload, length, length + padding, new byte[3], 0, padding);
      form =
          new XtcCoordinates.Form(
              precision, wide, padded, XtcCoordinates.fixes(points, extent, precision));
    }
  }

  /** Fills a frame, and returns where its bytes end. */
  FrameEnd deliver(Frame frame) throws FormatException {
    if (damaged) {
      throw error("the compressed coordinates are damaged");
    }
    frame.reset(atoms).setStep(step).setTime(time, Units.PICOSECOND);
    frame.setCell(GromacsFields.cell(box, Units.NANOMETRE));
    Values positions =
        extent == null
            ? Values.of(POSITIONS, plain)
            : Values.onGrid(POSITIONS, points, new Grid(precision));
    frame.put(positions);
    if (form == null) {
      return FrameEnd.ofBinary(end);
    }
    long provenEnd = form.padded() ? end : end - (-length & 3);
    return new FrameEnd(
        end, null, new XtcCoordinates.Proof(form, packedStart, provenEnd, positions));
  }

  private FormatException error(String cause) {
    return context.errorAtByte(ordinal, offset, cause);
  }
}
