package org.tarn.formats.internal.trr;

import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.Units;
import org.tarn.data.Values;
import org.tarn.formats.internal.ArrayInput;
import org.tarn.formats.internal.ByteInput;
import org.tarn.formats.internal.GromacsFields;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.rescue.BinaryRescue;
import org.tarn.formats.internal.rescue.Rescue;

/** Reads TRR frames. Each block is a channel, present in the frames that have it. */
final class TrrReader implements Rescue.Reader {
  private final ReadContext context;
  private final ByteInput in;
  private final TrrHeader header = new TrrHeader();
  private final Map<Block, Values> latest = new EnumMap<>(Block.class);
  private ElementType type = ElementType.F32;

  TrrReader(ReadContext context) {
    this.context = context;
    in = context.in();
  }

  @Override
  public boolean next(Frame frame) throws IOException {
    if (in.atEnd()) {
      return false;
    }
    long offset = in.position();
    ElementType stated = header.read(context) == Float.BYTES ? ElementType.F32 : ElementType.F64;
    if (context.frame() > 0 && stated != type) {
      throw context.errorAtByte(
          offset,
          "the file mixes single and double precision; make it uniform with: gmx trjconv -f "
              + context.name()
              + " -o uniform.trr");
    }
    type = stated;
    frame.reset(header.atoms).setStep(header.step).setTime(readNumber(), Units.PICOSECOND);
    Values lambda = read(Channel.perFrame(TrrHeader.LAMBDA, type, 1, Units.NONE), 1, null);
    if (header.boxSize == 0) {
      context.properties().put(TrrHeader.BOX_PROPERTY, TrrHeader.ABSENT);
    } else {
      double[] box = new double[9];
      for (int i = 0; i < box.length; i++) {
        box[i] = readNumber();
      }
      frame.setCell(GromacsFields.cell(box, Units.NANOMETRE));
    }
    for (Block block : Block.values()) {
      if (header.size(block) != 0) {
        Values values =
            read(block.channel(type), (int) block.count(header.atoms), latest.get(block));
        latest.put(block, values);
        frame.put(values);
      }
    }
    frame.put(lambda);
    return true;
  }

  @Override
  public Rescue rescue() {
    return new BinaryRescue(context, TrrHeader.START, true);
  }

  private double readNumber() throws IOException {
    return type == ElementType.F32 ? in.take(4).getFloat() : in.take(8).getDouble();
  }

  private Values read(Channel channel, int count, @Nullable Values reuse) throws IOException {
    return Values.of(
        channel,
        type == ElementType.F32
            ? ArrayInput.floats(in, count, reuse == null ? new float[0] : reuse.floats())
            : ArrayInput.doubles(in, count, reuse == null ? new double[0] : reuse.doubles()));
  }

  @Override
  public void close() {}
}
