package org.tarn.formats.internal.recipe;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.PayloadReader;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;

/** Runs the sections of one recipe, in order. */
final class ProgramRunner {
  private final Output out;
  private final RowOrder order = new RowOrder();
  private final SkeletonRunner runner;
  private final Frame frame = new Frame();
  private byte[] skeleton = {};
  private ByteArrayOutputStream draft = new ByteArrayOutputStream();
  private int kept;
  private long frameIndex;

  ProgramRunner(Output out) {
    this.out = out;
    runner = new SkeletonRunner(order, out);
  }

  /** Runs a section's program, which has to use up the section's frames. */
  @SuppressWarnings("EnumOrdinal") // The order of the units is the format's.
  void run(ByteBuffer program, FrameSource frames) throws IOException {
    PayloadReader in = new PayloadReader(program);
    while (in.remaining() > 0) {
      int op = in.u8();
      switch (op) {
        case Op.LITERAL -> out.put(in.section());
        case Op.FRAMES -> render(in.varint(), frames);
        case Op.KEEP -> keep(in);
        case Op.INSERT -> insert(in.section());
        case Op.ADOPT -> adopt();
        case Op.ORDER -> order.restart();
        case Op.ROWS -> order.readRows(new PayloadReader(in.section()));
        case Op.UNIT ->
            out.setUnit(CodeUnit.values()[in.varint("a unit", 0, CodeUnit.values().length - 1)]);
        default -> throw new DamagedPayloadException("a program has no operation " + op);
      }
    }
    if (frames.next(frame)) {
      throw new DamagedPayloadException("a section lists more frames than it uses");
    }
  }

  private void render(long count, FrameSource frames) throws IOException {
    for (long left = count; left != 0; left--) {
      if (!frames.next(frame)) {
        throw new DamagedPayloadException("a section uses more frames than it lists");
      }
      runner.run(skeleton, new FrameValues(frame, frameIndex++));
    }
  }

  private void keep(PayloadReader in) throws DamagedPayloadException {
    kept += in.varint("a count of bytes to pass over", 0, skeleton.length - kept);
    int count = in.varint("a count of bytes to keep", 0, skeleton.length - kept);
    HeapShare.require((long) draft.size() + count);
    draft.write(skeleton, kept, count);
    kept += count;
  }

  private void insert(ByteBuffer bytes) throws DamagedPayloadException {
    HeapShare.require((long) draft.size() + bytes.remaining());
    byte[] copy = new byte[bytes.remaining()];
    bytes.get(copy);
    draft.writeBytes(copy);
  }

  private void adopt() {
    skeleton = draft.toByteArray();
    draft = new ByteArrayOutputStream();
    kept = 0;
  }
}
