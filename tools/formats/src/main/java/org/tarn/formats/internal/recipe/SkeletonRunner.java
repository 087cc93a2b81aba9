package org.tarn.formats.internal.recipe;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.PayloadReader;
import org.tarn.data.Frame;
import org.tarn.formats.internal.xtc.XtcCoordinates;

/** Runs skeletons. Slots last from frame to frame; the row and the counters do not. */
public final class SkeletonRunner {
  private final RowOrder order;
  private final Output out;
  private final ValueText text = new ValueText();
  private final XtcCoordinates xtc = new XtcCoordinates();
  private final long[] counters = new long[Op.COUNTERS];
  private @Nullable Slot[] slots = new Slot[Op.BYTES - Op.FIRST_SLOT];
  private long runs;
  private long row;
  private boolean minus;

  private static final class Slot {
    final Origin origin;
    Style style = Style.FIRST;
    @Nullable Lane lane;
    long boundIn;
    int nextLine;

    Slot(Origin origin) {
      this.origin = origin;
    }
  }

  public SkeletonRunner(RowOrder order, Output out) {
    this.order = order;
    this.out = out;
  }

  public void run(byte[] skeleton, FrameValues values) throws IOException {
    runs++;
    row = 0;
    minus = false;
    Arrays.fill(counters, 0);
    PayloadReader in = new PayloadReader(ByteBuffer.wrap(skeleton));
    while (in.remaining() > 0) {
      int op = in.u8();
      if (op < Op.FIRST_SLOT) {
        out.put(op);
      } else if (op < Op.BYTES) {
        field(slot(op - Op.FIRST_SLOT), values);
      } else {
        operate(op, in, values);
      }
    }
  }

  private void operate(int op, PayloadReader in, FrameValues values) throws IOException {
    switch (op) {
      case Op.BYTES -> out.put(in.section());
      case Op.FIELD -> field(slot(slotNumber(in)), values);
      case Op.DEFINE -> define(slotNumber(in), Origin.read(in));
      case Op.STYLE -> slot(slotNumber(in)).style = Style.read(in);
      case Op.NEXT -> row++;
      case Op.ROW -> row = in.varint("a row", 0, Integer.MAX_VALUE);
      case Op.MINUS -> minus = true;
      case Op.COUNT -> count(in);
      case Op.BINARY -> row = BinaryField.read(in).render(values, order, row, out);
      case Op.XTC -> xtc(in, values.frame());
      default -> throw new DamagedPayloadException("a skeleton has no operation " + op);
    }
  }

  private static int slotNumber(PayloadReader in) throws DamagedPayloadException {
    return in.varint("a slot", 0, Op.SLOTS - 1);
  }

  private void define(int number, Origin origin) {
    slots = number < slots.length ? slots : Arrays.copyOf(slots, Op.SLOTS);
    slots[number] = new Slot(origin);
  }

  private Slot slot(int number) throws DamagedPayloadException {
    Slot slot = number < slots.length ? slots[number] : null;
    if (slot == null) {
      throw new DamagedPayloadException("slot " + number + " is not defined");
    }
    return slot;
  }

  private void field(Slot slot, FrameValues values) throws IOException {
    Lane lane = slot.lane;
    if (lane == null || slot.boundIn != runs) {
      lane = values.require(slot.origin);
      slot.lane = lane;
      slot.boundIn = runs;
      slot.nextLine = 0;
    }
    Style style = slot.style;
    int atom = lane.variesByAtom() ? order.atom(row, values.frame().atomCount()) : 0;
    if (lane.isText() && !lane.variesByAtom()) {
      text.spell(nextLine(slot, lane.text(0)));
    } else if (!text.spell(lane, atom, style.spelling(), minus)) {
      throw new DamagedPayloadException(slot.origin + " is not a finite number");
    }
    minus = false;
    int blanks = style.blanks(text.length());
    out.blanks(style.left() ? 0 : blanks);
    out.put(text);
    out.blanks(style.left() ? blanks : 0);
  }

  private static String nextLine(Slot slot, String lines) throws DamagedPayloadException {
    int from = slot.nextLine;
    if (from > lines.length()) {
      throw new DamagedPayloadException(slot.origin + " has no more lines");
    }
    int lineEnd = lines.indexOf('\n', from);
    int to = lineEnd < 0 ? lines.length() : lineEnd;
    slot.nextLine = to + 1;
    return lines.substring(from, to);
  }

  private void count(PayloadReader in) throws IOException {
    int counter = in.varint("a counter", 0, Op.COUNTERS - 1);
    int width = in.varint("a width", 0, Op.MOST_BLANKS);
    counters[counter] += in.svarint();
    text.spell(counters[counter]);
    out.blanks(Math.max(0, width - text.length()));
    out.put(text);
  }

  private void xtc(PayloadReader in, Frame frame) throws IOException {
    for (ByteBuffer part : xtc.encode(frame, XtcCoordinates.Form.read(in))) {
      out.put(part);
    }
  }
}
