package org.tarn.formats;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;

/** All that a writer gave for some frames. */
final class Exported {
  final byte[] bytes;
  final List<String> warnings;

  private Exported(byte[] bytes, List<String> warnings) {
    this.bytes = bytes;
    this.warnings = warnings;
  }

  static Exported of(String format, Frame... frames) throws IOException {
    return of(format, List.of(frames), ExportOptions.DEFAULT);
  }

  static Exported of(String format, List<Frame> frames, ExportOptions options) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    TrajectoryWriter writer =
        OutputFormat.of(format).open(out, "out", options.withFrameCount(frames.size()));
    try (writer) {
      for (Frame frame : frames) {
        writer.write(frame);
      }
    }
    return new Exported(out.toByteArray(), writer.warnings());
  }

  static void assertRefused(String expected, String format, Frame... frames) {
    Imported.assertMentions(
        assertThrows(FormatException.class, () -> of(format, frames)).getMessage(), expected);
  }

  /** Returns a frame in nanometres with distinct coordinates that every format holds exactly. */
  static Frame sample(int atoms, long step, double time) {
    float[] positions = new float[3 * atoms];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = (i * 7L + step % 5) % 64 / 8f;
    }
    return new Frame(atoms)
        .setStep(step)
        .setTime(time, Units.PICOSECOND)
        .setCell(UnitCell.orthorhombic(8, 9, 10, Units.NANOMETRE))
        .put(Channel.positions(Units.NANOMETRE), positions);
  }

  String text() {
    return new String(bytes, StandardCharsets.UTF_8);
  }

  Imported read() throws IOException {
    return Imported.of(bytes);
  }
}
