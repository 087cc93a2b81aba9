package org.tarn.codec;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Channel;
import org.tarn.data.Topology;
import org.tarn.util.Quantity;
import org.tarn.util.Spelling;

/**
 * What the user asked of a codec for one channel. Immutable. The methods that read a parameter
 * throw {@link IllegalArgumentException}, with a message for the user, if its value is wrong.
 */
public final class EncoderSettings {
  private final String codec;
  private final Channel channel;
  private final Map<String, String> values;
  private final OptionalDouble maxError;
  private final @Nullable Topology topology;

  private EncoderSettings(
      String codec,
      Channel channel,
      Map<String, String> values,
      OptionalDouble maxError,
      @Nullable Topology topology) {
    this.codec = codec;
    this.channel = channel;
    this.values = values;
    this.maxError = maxError;
    this.topology = topology;
  }

  /**
   * Parses parameters and fills in the codec's defaults.
   *
   * @param parameters as in {@code predictor=linear,bits=12}, or empty
   */
  public static EncoderSettings of(Codec codec, Channel channel, String parameters) {
    Map<String, String> values = new LinkedHashMap<>();
    codec.parameters().forEach(p -> values.put(p.name(), p.defaultValue()));
    for (String pair : parameters.isEmpty() ? new String[0] : parameters.split(",", -1)) {
      String[] parts = pair.split("=", 2);
      if (!values.containsKey(parts[0])) {
        throw new IllegalArgumentException(
            "the "
                + codec.name()
                + " codec has no parameter "
                + Spelling.withChoices(parts[0], values.keySet()));
      }
      if (parts.length < 2 || parts[1].isEmpty()) {
        throw new IllegalArgumentException(codec.name() + ":" + parts[0] + " needs a value");
      }
      values.put(parts[0], parts[1]);
    }
    return new EncoderSettings(codec.name(), channel, values, OptionalDouble.empty(), null);
  }

  /** Returns these settings with an error bound in the channel's unit. */
  public EncoderSettings withMaxError(double bound) {
    return new EncoderSettings(codec, channel, values, OptionalDouble.of(bound), topology);
  }

  /** Returns these settings with the molecule system. */
  public EncoderSettings withTopology(Topology system) {
    return new EncoderSettings(codec, channel, values, maxError, system);
  }

  /** Returns the channel to be encoded. */
  public Channel channel() {
    return channel;
  }

  /**
   * Returns the bound that a lossy codec must keep for every component, in the channel's unit. A
   * precision counts as a bound of half its spacing.
   */
  public OptionalDouble maxError() {
    return maxError;
  }

  /** Returns the molecule system, if the archive has one. Only encoders may use it. */
  public Optional<Topology> topology() {
    return Optional.ofNullable(topology);
  }

  /** Returns whether a parameter has a value, given or default. */
  public boolean has(String name) {
    return !text(name).isEmpty();
  }

  /** Returns a parameter as it was typed. */
  public String text(String name) {
    String value = values.get(name);
    if (value == null) {
      throw new IllegalStateException("the " + codec + " codec does not declare " + name);
    }
    return value;
  }

  /** Returns a parameter as a whole number within limits. */
  public int integer(String name, int min, int max) {
    double value = parseOrNaN(name);
    if (!(value >= min && value <= max && value == Math.rint(value))) {
      throw wrong(name, "a whole number from " + min + " to " + max);
    }
    return (int) value;
  }

  /** Returns a parameter as a number within limits. */
  public double number(String name, double min, double max) {
    double value = parseOrNaN(name);
    if (!(value >= min && value <= max)) {
      throw wrong(name, "a number from " + min + " to " + max);
    }
    return value;
  }

  /** Returns a positive amount, such as {@code 0.14A}, in the channel's unit. */
  public double amount(String name) {
    return Quantity.parse(text(name)).in(channel);
  }

  /** Returns the constant that a parameter names in lower case, with hyphens for underscores. */
  public <E extends Enum<E>> E choice(String name, Class<E> choices) {
    List<String> spellings = new ArrayList<>();
    for (E choice : choices.getEnumConstants()) {
      String spelling = choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
      if (spelling.equals(text(name))) {
        return choice;
      }
      spellings.add(spelling);
    }
    throw wrong(name, "one of " + String.join(", ", spellings));
  }

  private double parseOrNaN(String name) {
    try {
      return Double.parseDouble(text(name));
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private IllegalArgumentException wrong(String name, String expected) {
    return new IllegalArgumentException(
        codec + ":" + name + " must be " + expected + ", not '" + text(name) + "'");
  }

  /** Returns the codec's name with every parameter that has a value. */
  @Override
  public String toString() {
    List<String> pairs =
        values.keySet().stream().filter(this::has).map(key -> key + "=" + text(key)).toList();
    return new CodecSpec(codec, String.join(",", pairs)).toString();
  }
}
