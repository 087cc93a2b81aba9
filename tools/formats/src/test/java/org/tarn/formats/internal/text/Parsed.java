package org.tarn.formats.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.tarn.data.Frame;
import org.tarn.data.Metadata;
import org.tarn.data.Topology;
import org.tarn.data.Values;
import org.tarn.formats.ExportOptions;
import org.tarn.formats.FormatException;
import org.tarn.formats.ImportOptions;
import org.tarn.formats.Input;
import org.tarn.formats.OutputFormat;
import org.tarn.formats.TrajectoryReader;
import org.tarn.formats.TrajectoryWriter;

/** All that reading a file gave. */
public record Parsed(
    List<Frame> frames,
    Metadata.Source source,
    Optional<Topology> topology,
    List<String> warnings,
    boolean cut) {
  /** What an export gave. */
  public record Written(String text, List<String> warnings) {
    public void assertWarns(String part) {
      assertTrue(warnings.toString().contains(part), warnings::toString);
    }
  }

  public static Parsed of(String text) throws IOException {
    return of(text.getBytes(UTF_8), ImportOptions.DEFAULT);
  }

  public static Parsed of(String text, String units) throws IOException {
    return of(text.getBytes(UTF_8), ImportOptions.DEFAULT.withUnits(units));
  }

  public static Parsed of(byte[] bytes, ImportOptions options) throws IOException {
    try (TrajectoryReader reader =
        Input.open(new ByteArrayInputStream(bytes), "in").read(options)) {
      List<Frame> frames = new ArrayList<>();
      for (Frame frame = new Frame(); reader.next(frame); frame = new Frame()) {
        for (Values values : List.copyOf(frame.values())) {
          frame.put(copy(values));
        }
        frames.add(frame);
      }
      return new Parsed(
          frames, reader.source(), reader.topology(), reader.warnings(), reader.cut().isPresent());
    }
  }

  private static Values copy(Values values) {
    Object array = Array.newInstance(values.array().getClass().getComponentType(), values.length());
    System.arraycopy(values.array(), 0, array, 0, values.length());
    return values
        .grid()
        .map(grid -> Values.onGrid(values.channel(), (int[]) array, grid))
        .orElseGet(() -> Values.of(values.channel(), array));
  }

  public static void assertRefused(String text, String part) {
    String message = assertThrows(FormatException.class, () -> of(text)).getMessage();
    assertTrue(message.contains(part), message);
  }

  public static Written write(String format, ExportOptions options, List<Frame> frames)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    TrajectoryWriter writer = OutputFormat.of(format).open(bytes, "out", options);
    try (writer) {
      for (Frame frame : frames) {
        writer.write(frame);
      }
    }
    return new Written(bytes.toString(UTF_8), writer.warnings());
  }

  public Written export(String format) throws IOException {
    ExportOptions options =
        ExportOptions.DEFAULT.withMetadata(Metadata.EMPTY.withSources(List.of(source)));
    return write(format, topology.map(options::withTopology).orElse(options), frames);
  }

  public Frame frame(int index) {
    return frames.get(index);
  }

  public Values values(int frame, String channel) {
    return frames.get(frame).get(channel).orElseThrow();
  }

  public double[] numbers(int frame, String channel) {
    return values(frame, channel).doubles();
  }

  public List<String> words(int frame, String channel) {
    return List.of(values(frame, channel).strings());
  }

  public void assertWarns(String part) {
    assertTrue(warnings.toString().contains(part), warnings::toString);
  }

  /** Returns each frame as text that is equal for equal frames. */
  public List<String> described() {
    return frames.stream().map(Parsed::describe).toList();
  }

  private static String describe(Frame frame) {
    return List.of(frame.step(), frame.time(), frame.timeUnit(), frame.cell())
        + frame.values().stream()
            .map(
                values ->
                    values.channel()
                        + (values.array() instanceof String[] words
                            ? Arrays.toString(words)
                            : Arrays.toString(values.doubles())))
            .sorted()
            .collect(Collectors.joining("\n"));
  }
}
