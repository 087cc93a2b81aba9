package org.tarn.formats.internal.trr;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.Values;
import org.tarn.formats.internal.BinaryOutput;
import org.tarn.formats.internal.Converter;
import org.tarn.formats.internal.FrameSink;
import org.tarn.formats.internal.GromacsFields;
import org.tarn.formats.internal.WriteContext;

/** Writes TRR frames, in double precision if the first frame needs it. */
final class TrrWriter implements FrameSink {
  private final WriteContext context;
  private final BinaryOutput out;
  private final Converter converter;
  private final TrrHeader header = new TrrHeader();
  private final boolean omitsEmptyBox;
  private boolean wide;

  TrrWriter(WriteContext context) {
    this.context = context;
    out = new BinaryOutput(context.out(), ByteOrder.BIG_ENDIAN);
    converter = new Converter(context);
    omitsEmptyBox = TrrHeader.ABSENT.equals(context.sourceProperties().get(TrrHeader.BOX_PROPERTY));
  }

  @Override
  public void write(Frame frame) throws IOException {
    context.requireFixedAtomCount(frame);
    Map<Block, Values> blocks = new EnumMap<>(Block.class);
    Set<String> written = new HashSet<>();
    for (Block block : Block.values()) {
      Values values = find(frame, block.channelName, block.perAtom, block.count(frame.atomCount()));
      if (values != null) {
        blocks.put(block, values);
        written.add(block.channelName);
      }
    }
    Values lambda = find(frame, TrrHeader.LAMBDA, false, 1);
    if (lambda != null) {
      written.add(TrrHeader.LAMBDA);
    }
    context.dropChannelsExcept(frame, written::contains);
    if (context.frame() == 0) {
      wide =
          blocks.values().stream().anyMatch(Converter::needsDoubles)
              || (lambda != null && Converter.needsDoubles(lambda));
    }

    writeHeader(frame, blocks);
    writeNumbers(
        GromacsFields.time(frame, context, !wide), lambda == null ? 0 : lambda.doubles()[0]);
    if (header.boxSize != 0) {
      writeNumbers(GromacsFields.box(frame, context));
    }
    for (Map.Entry<Block, Values> block : blocks.entrySet()) {
      double factor = context.factor(block.getValue(), block.getKey().unit);
      if (wide) {
        out.putDoubles(converter.doubles(block.getValue(), factor));
      } else {
        out.putFloats(converter.floats(block.getValue(), factor));
      }
    }
  }

  private static @Nullable Values find(Frame frame, String name, boolean perAtom, long count) {
    Values values = frame.get(name).orElse(null);
    if (values == null) {
      return null;
    }
    Channel channel = values.channel();
    boolean fits = channel.variesByAtom() == perAtom && values.length() == count;
    return fits && channel.type() != ElementType.TEXT ? values : null;
  }

  private void writeHeader(Frame frame, Map<Block, Values> blocks) throws IOException {
    int width = wide ? Double.BYTES : Float.BYTES;
    long total = 0;
    for (Block block : Block.values()) {
      long size = blocks.containsKey(block) ? block.count(frame.atomCount()) * width : 0;
      if (size > Integer.MAX_VALUE) {
        throw context.refusal("a TRR block cannot hold " + frame.atomCount() + " atoms");
      }
      header.sizes.put(block, (int) size);
      total += size;
    }
    // A frame needs one block that is not empty, or its precision cannot be told.
    header.boxSize = omitsEmptyBox && frame.cell().isEmpty() && total > 0 ? 0 : 9 * width;
    header.atoms = frame.atomCount();
    header.step = GromacsFields.step(frame, context);
    header.write(out);
  }

  private void writeNumbers(double... numbers) throws IOException {
    for (double number : numbers) {
      if (wide) {
        out.room(Double.BYTES).putDouble(number);
      } else {
        out.room(Float.BYTES).putFloat((float) number);
      }
    }
  }

  @Override
  public void finish() throws IOException {
    if (context.frame() == 0) {
      throw context.nothingToWrite();
    }
    out.drain();
  }
}
