package org.tarn.formats.internal.netcdf;

import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Values;
import org.tarn.formats.internal.ArrayInput;
import org.tarn.formats.internal.ByteInput;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.netcdf.Header.Dimension;
import org.tarn.formats.internal.netcdf.Header.Variable;

/**
 * Reads one variable as a channel. Scaled values become doubles, so that none of their bits is
 * lost.
 */
final class VariableReader {
  private static final int MAX_COMPONENTS = 65_535;

  final Variable variable;
  final Channel channel;
  private final ReadContext context;
  private final Channel stored;
  private final double scale;
  private final double offset;
  private final double fill;
  private final int textLength;
  private @Nullable Object raw;
  private double[] scaled = {};

  VariableReader(Variable variable, String unit, boolean isRestart, ReadContext context)
      throws IOException {
    this.variable = variable;
    this.context = context;
    NcType type = variable.type();
    scale = variable.number(Amber.SCALE, 1);
    offset = variable.number("add_offset", 0);
    fill = variable.number("_FillValue", type.fill);
    List<Dimension> shape =
        variable.shape().stream()
            .dropWhile(d -> d.length() == 0 || d.name().equals(Amber.FRAME))
            .toList();
    boolean perAtom = !shape.isEmpty() && shape.get(0).name().equals(Amber.ATOM);
    boolean hasTextLength = type == NcType.CHAR && shape.size() > (perAtom ? 1 : 0);
    long characters = hasTextLength ? shape.get(shape.size() - 1).length() : 1;
    long components = variable.count() / characters / (perAtom ? shape.get(0).length() : 1);
    if (variable.count() > 3L * ArrayInput.MAX_ATOMS || components > MAX_COMPONENTS) {
      throw error("has more values than a channel can hold");
    }
    if (!Double.isFinite(scale + offset)) {
      throw error("has a scale_factor or add_offset that is not a number");
    }
    if (unit.getBytes(StandardCharsets.UTF_8).length > 255) {
      throw error("has a unit of more than 255 bytes");
    }
    textLength = (int) characters;
    String name = Amber.channelName(variable.name());
    boolean varies = isRestart || variable.isRecord();
    stored = new Channel(name, type.element, (int) components, unit, perAtom, varies);
    channel =
        variable.isScaled()
            ? new Channel(name, ElementType.F64, (int) components, stored.unit(), perAtom, varies)
            : stored;
  }

  /** Returns the last values as the file has them, before any scaling. */
  Values stored() {
    return Values.of(stored, Objects.requireNonNull(raw));
  }

  /** Reads the values at the input's position; null if they were never written. */
  @Nullable Values read(ByteInput in) throws IOException {
    raw = variable.type().read(in, (int) variable.count(), raw);
    if (variable.type() == NcType.CHAR) {
      return Values.of(channel, strings((int[]) raw));
    }
    if (isUnwritten(raw)) {
      return null;
    }
    Values values = Values.of(stored, raw);
    if (!variable.isScaled()) {
      return values;
    }
    if (scaled.length != values.length()) {
      scaled = new double[values.length()];
    }
    values.copyTo(scaled);
    for (int i = 0; i < scaled.length; i++) {
      // Adding an offset of 0 would turn -0 into 0.
      scaled[i] = offset == 0 ? scaled[i] * scale : scaled[i] * scale + offset;
    }
    return Values.of(channel, scaled);
  }

  private boolean isUnwritten(Object array) {
    for (int i = Array.getLength(array) - 1; i >= 0; i--) {
      if (Array.getDouble(array, i) != fill) {
        return false;
      }
    }
    return true;
  }

  private String[] strings(int[] characters) {
    String[] strings = new String[characters.length / textLength];
    byte[] bytes = new byte[textLength];
    Arrays.setAll(
        strings,
        index -> {
          for (int i = 0; i < textLength; i++) {
            bytes[i] = (byte) characters[index * textLength + i];
          }
          return HeaderReader.text(bytes);
        });
    return strings;
  }

  private IOException error(String cause) {
    return context.errorAtByte(variable.begin(), "the variable " + variable.name() + " " + cause);
  }
}
