package org.tarn.conformance.internal.run;

import java.util.List;
import java.util.regex.Pattern;
import org.tarn.conformance.Project;
import org.tarn.conformance.internal.dump.Request;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.Values;

/** Readers with one fault each, a case that must expose it, and what the runner must say. */
enum FaultyReader {
  SKIPS_PAYLOAD_CHECKSUMS("flipped-bit-in-a-value", "error: expected \"corrupt\", got nothing"),
  SKIPS_HEADER_CHECKSUMS("wrong-tile-header-crc", "error: expected \"corrupt\""),
  IGNORES_HEADER_OFFSETS("wrong-tile-offset", "error: expected \"corrupt\""),
  IGNORES_FLAGS("flag-on-a-table", "error: expected \"too_new\""),
  SKIPS_ESSENTIAL_BLOCKS("essential-block-without-index", "error: expected \"too_new\""),
  REFUSES_SKIPPABLE_BLOCKS("skippable-blocks-without-index", "got \"too_new\""),
  ROUNDS_GRIDS_BY_DIVIDING(
      "f32-grid", "frames[0].channels.positions.values[0]: expected \"3ba3d70b\" (0.0050000004)"),
  KEEPS_STALE_CHANNELS("absent-channel", "frames[1].channels.velocities: expected nothing"),
  KEEPS_STALE_CELLS("frames-that-lack-a-step-time-or-cell", "frames[1].cell: expected nothing"),
  HOLDS_TIMES_IN_FLOATS("time", "frames[0].time"),
  HOLDS_STEPS_IN_DOUBLES("extreme-steps", "frames[5].step: expected 9007199254740993"),
  QUIETS_NANS("extreme-floats", "values[6]"),
  SEEKS_ONE_FRAME_SHORT("several-sets", "frames[0]."),
  DROPS_THE_LAST_ATOM_OF_A_RANGE("several-tiles", "frames[0].atoms"),
  LOSES_THE_LAST_FRAME("several-frames", "frames[3]: expected {"),
  HIDES_TRUNCATION("cut-in-tile", "error: expected \"truncated\", got nothing"),
  CALLS_EVERY_FAULT_CORRUPT("version-2", "got \"corrupt\""),
  GIVES_FRAMES_BEFORE_CHECKING_THEM("flipped-bit-in-a-value", "frames[2]: expected nothing"),
  FORGETS_BONDS("topology", "topology.groups[0].molecule.bonds"),
  PRINTS_NOTHING("signature-only", "printed nothing"),
  PRINTS_AN_EMPTY_OBJECT("signature-only", "frames: expected [], got nothing"),
  PRINTS_A_BANNER("signature-only", "no valid JSON"),
  REJECTS_EVERYTHING("f32-positions", "got \"corrupt\""),
  CRASHES_AFTER_PRINTING("f32-positions", "exited with 139");

  final String exposedBy;
  final String difference;

  FaultyReader(String exposedBy, String difference) {
    this.exposedBy = exposedBy;
    this.difference = difference;
  }

  ReaderUnderTest reader() {
    return switch (this) {
      case SKIPS_PAYLOAD_CHECKSUMS ->
          Faults.mending((b, at) -> b.putInt(at + 24, Faults.crc(b, at + 32, b.getInt(at + 16))));
      case SKIPS_HEADER_CHECKSUMS -> Faults.mending((b, at) -> b.putInt(at + 28, 0));
      case IGNORES_HEADER_OFFSETS -> Faults.mending((b, at) -> b.putLong(at + 8, at));
      case IGNORES_FLAGS, REFUSES_SKIPPABLE_BLOCKS ->
          Faults.mending((b, at) -> b.put(at + 5, (byte) 0));
      case SKIPS_ESSENTIAL_BLOCKS ->
          Faults.mending((b, at) -> b.put(at + 5, (byte) (b.get(at + 4) < 0 ? 1 : 0)));
      case ROUNDS_GRIDS_BY_DIVIDING -> Faults.framing((before, frame) -> divide(frame));
      case KEEPS_STALE_CHANNELS -> Faults.framing(FaultyReader::keepStale);
      case KEEPS_STALE_CELLS ->
          Faults.framing((before, f) -> f.cell().or(before::cell).ifPresent(f::setCell));
      case HOLDS_TIMES_IN_FLOATS ->
          Faults.framing(
              (before, f) -> f.time().ifPresent(t -> f.setTime((float) t, f.timeUnit())));
      case HOLDS_STEPS_IN_DOUBLES ->
          Faults.framing((before, f) -> f.step().ifPresent(s -> f.setStep((long) (double) s)));
      case QUIETS_NANS -> Faults.rewriting("\"7f800001\"", "\"7fc00001\"");
      case SEEKS_ONE_FRAME_SHORT ->
          Faults.asking(r -> new Request(lessOne("(\\d+)", r.frames()), r.atoms(), r.channels()));
      case DROPS_THE_LAST_ATOM_OF_A_RANGE ->
          Faults.asking(
              r -> new Request(r.frames(), lessOne("(?<=-)(\\d+)", r.atoms()), r.channels()));
      case LOSES_THE_LAST_FRAME ->
          Faults.printing(
              json -> json.withArrayProperty("frames").remove(json.path("frames").size() - 1));
      case HIDES_TRUNCATION -> Faults.rewriting("\"error\":\"truncated\"", "\"closed\":false");
      case CALLS_EVERY_FAULT_CORRUPT ->
          Faults.rewriting("\"error\":\"\\w+\"", "\"error\":\"corrupt\"");
      case GIVES_FRAMES_BEFORE_CHECKING_THEM -> lateChecker();
      case FORGETS_BONDS -> Faults.rewriting("\"bonds\"", "\"links\"");
      case PRINTS_NOTHING -> Faults.always("");
      case PRINTS_AN_EMPTY_OBJECT -> Faults.always("{}");
      case PRINTS_A_BANNER -> Faults.rewriting("^", "Reader 1.0\n");
      case REJECTS_EVERYTHING -> Faults.always("{\"error\":\"corrupt\"}");
      case CRASHES_AFTER_PRINTING ->
          (file, request) ->
              new ReaderUnderTest.Answer(Project.dump(file, request).output(), 139, "", "");
    };
  }

  private static ReaderUnderTest lateChecker() {
    return (file, request) -> {
      String unchecked = SKIPS_PAYLOAD_CHECKSUMS.reader().read(file, request).output();
      boolean corrupt = Project.dump(file, request).output().contains("\"corrupt\"");
      return Faults.answer(
          corrupt ? unchecked.replace("\"closed\":true", "\"error\":\"corrupt\"") : unchecked);
    };
  }

  private static String lessOne(String number, String list) {
    return Pattern.compile(number)
        .matcher(list)
        .replaceAll(n -> "" + Math.max(0, Integer.parseInt(n.group()) - 1));
  }

  private static void keepStale(Frame before, Frame frame) {
    for (Values old : before.values()) {
      if (frame.get(old.channel().name()).isEmpty() && frame.atomCount() == before.atomCount()) {
        frame.put(old);
      }
    }
  }

  private static void divide(Frame frame) {
    for (Values values : List.copyOf(frame.values())) {
      if (values.grid().isPresent() && values.channel().type() == ElementType.F32) {
        float[] floats = new float[values.length()];
        for (int i = 0; i < floats.length; i++) {
          floats[i] = (float) values.ints()[i] / (float) values.grid().get().resolution();
        }
        frame.put(values.channel(), floats);
      }
    }
  }
}
