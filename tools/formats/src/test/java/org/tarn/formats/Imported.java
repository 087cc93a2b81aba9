package org.tarn.formats;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Array;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.tarn.data.Frame;
import org.tarn.data.Metadata;
import org.tarn.data.Units;
import org.tarn.data.Values;

/** All that a reader gave for some bytes. */
record Imported(
    List<Frame> frames,
    Metadata.Source source,
    List<String> warnings,
    Optional<TrajectoryReader.Cut> cut,
    List<TrajectoryReader.Gap> gaps) {

  static Imported of(byte[] bytes) throws IOException {
    return of(bytes, ImportOptions.DEFAULT);
  }

  /** Returns the bytes of a file among the test's resources, in the folder {@code dialects}. */
  static byte[] dialect(String name) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(Imported.class.getResourceAsStream("dialects/" + name))) {
      return in.readAllBytes();
    }
  }

  static Imported ofDialect(String name) throws IOException {
    return of(dialect(name));
  }

  /** Returns frames as an archive of a source with this format and header holds them. */
  static Imported stored(String format, Map<String, String> properties, Frame... frames) {
    Metadata.Source source = new Metadata.Source("old", format, null, properties);
    return new Imported(List.of(frames), source, List.of(), Optional.empty(), List.of());
  }

  static Imported ofText(String text) throws IOException {
    return of(text.getBytes(StandardCharsets.UTF_8));
  }

  static Imported of(byte[] bytes, ImportOptions options) throws IOException {
    return of(bytes, "run/in.dat", options);
  }

  static Imported of(byte[] bytes, String name, ImportOptions options) throws IOException {
    List<Frame> frames = new ArrayList<>();
    try (TrajectoryReader reader =
        Input.open(new ByteArrayInputStream(bytes), name).read(options)) {
      for (Frame frame = new Frame(); reader.next(frame); frame = new Frame()) {
        for (Values values : List.copyOf(frame.values())) {
          frame.put(copy(values));
        }
        frames.add(frame);
      }
      return new Imported(frames, reader.source(), reader.warnings(), reader.cut(), reader.gaps());
    }
  }

  static void assertUnreadable(byte[] bytes, String expected) {
    assertMentions(assertThrows(FormatException.class, () -> of(bytes)).getMessage(), expected);
  }

  static void assertMentions(Object message, String expected) {
    assertTrue(message.toString().contains(expected), () -> "no '" + expected + "' in " + message);
  }

  private static Values copy(Values values) {
    Object array = Array.newInstance(values.array().getClass().componentType(), values.length());
    System.arraycopy(values.array(), 0, array, 0, values.length());
    return values
        .grid()
        .map(grid -> Values.onGrid(values.channel(), (int[]) array, grid))
        .orElseGet(() -> Values.of(values.channel(), array));
  }

  Frame frame(int ordinal) {
    return frames.get(ordinal);
  }

  Values values(int ordinal, String channel) {
    return frame(ordinal).get(channel).orElseThrow();
  }

  /** Returns a channel's numbers in a unit. */
  double[] in(String unit, int ordinal, String channel) {
    Values values = values(ordinal, channel);
    double factor = Units.factor(values.channel().unit(), unit).orElseThrow();
    return Arrays.stream(values.doubles()).map(value -> value * factor).toArray();
  }

  double[] cell(int ordinal) {
    return frame(ordinal).cell().orElseThrow().vectors();
  }

  List<Double> times() {
    return frames.stream().map(frame -> frame.time().orElse(Double.NaN)).toList();
  }

  List<Long> steps() {
    return frames.stream().map(frame -> frame.step().orElseThrow()).toList();
  }

  /** Exports the frames as an archive of this source would. */
  Exported export(String format) throws IOException {
    return Exported.of(
        format,
        frames,
        ExportOptions.DEFAULT.withMetadata(Metadata.EMPTY.withSources(List.of(source))));
  }
}
