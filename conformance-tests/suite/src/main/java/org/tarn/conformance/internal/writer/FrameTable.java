package org.tarn.conformance.internal.writer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;

/** Writes one frame set: its new models, its table and its tiles. */
final class FrameTable {
  private final Lies lies;
  private final Models models;
  private final Fields table;
  private final List<Models.Reference> references = new ArrayList<>();

  /** The payloads, each with the leading fields of its block before its data. */
  private final List<Payload> tiles = new ArrayList<>();

  FrameTable(Lies lies, Models models) {
    this.lies = lies;
    this.models = models;
    table = new Fields(lies, "table");
  }

  Blocks.Place write(
      Blocks blocks,
      long firstFrame,
      List<Frame> frames,
      Map<Channel, List<FrameSet.Run>> channels) {
    table.varint("first_frame", firstFrame).varint("frame_count", frames.size());
    table.string("time_unit", timeUnit(frames)).string("cell_unit", cellUnit(frames));
    columns(frames);
    payloads(channels)
        .filter(p -> p.model().length > 0)
        .map(models::of)
        .distinct()
        .forEachOrdered(references::add);
    table.varint("model_count", references.size());
    for (Models.Reference model : references) {
      table.fixed("model.id", 8, model.id()).varint("model.offset", model.place().offset());
      table.varint("model.stored_length", model.place().storedLength());
    }
    table.varint("channel_count", channels.size());
    int index = 0;
    for (var channel : channels.entrySet()) {
      channel(channel.getKey(), index++, channel.getValue());
    }
    Blocks.Place place = blocks.write("table", table.toBytes());
    for (Payload tile : tiles) {
      blocks.write("tile", tile.codec(), tile.data(), tile.decodedLength());
    }
    return place;
  }

  List<Models.Reference> references() {
    return references;
  }

  static Stream<Payload> payloads(Map<Channel, List<FrameSet.Run>> channels) {
    return channels.values().stream()
        .flatMap(List::stream)
        .flatMap(run -> run.tiles().stream())
        .map(FrameSet.Entry::payload);
  }

  static String timeUnit(List<Frame> frames) {
    return frames.stream()
        .filter(f -> f.time().isPresent())
        .map(Frame::timeUnit)
        .findFirst()
        .orElse("");
  }

  static String cellUnit(List<Frame> frames) {
    return frames.stream()
        .flatMap(f -> f.cell().stream())
        .map(UnitCell::unit)
        .findFirst()
        .orElse("");
  }

  static int cellFlags(UnitCell cell) {
    return 4
        | (cell.isPeriodic(0) ? 8 : 0)
        | (cell.isPeriodic(1) ? 16 : 0)
        | (cell.isPeriodic(2) ? 32 : 0);
  }

  static double[] cellNumbers(UnitCell cell) {
    double[] numbers = Arrays.copyOf(cell.vectors(), 12);
    System.arraycopy(cell.origin(), 0, numbers, 9, 3);
    return numbers;
  }

  private static long flags(Frame frame) {
    return (frame.step().isPresent() ? 1 : 0)
        | (frame.time().isPresent() ? 2 : 0)
        | frame.cell().map(FrameTable::cellFlags).orElse(0);
  }

  private void columns(List<Frame> frames) {
    table.column("frame_flags", frames.stream().mapToLong(FrameTable::flags));
    table.column("atom_counts", frames.stream().mapToLong(Frame::atomCount));
    table.column("steps", frames.stream().flatMapToLong(f -> f.step().stream()));
    table.column(
        "times",
        frames.stream()
            .flatMapToDouble(f -> f.time().stream())
            .mapToLong(Double::doubleToRawLongBits));
    List<double[]> cells =
        frames.stream().flatMap(f -> f.cell().stream()).map(FrameTable::cellNumbers).toList();
    for (int i = 0; i < 12; i++) {
      int number = i;
      table.column("cells", cells.stream().mapToLong(c -> Double.doubleToRawLongBits(c[number])));
    }
  }

  private void channel(Channel channel, int index, List<FrameSet.Run> runs) {
    int type =
        switch (channel.type()) {
          case F32 -> 0;
          case F64 -> 1;
          case I32 -> 2;
          case I64 -> 3;
          case TEXT -> 4;
        };
    table.string("channel.name", channel.name()).fixed("channel.type", 1, type);
    table.fixed(
        "channel.flags", 1, (channel.variesByAtom() ? 1 : 0) | (channel.variesByFrame() ? 2 : 0));
    table.varint("channel.components", channel.components()).string("channel.unit", channel.unit());
    table.varint("channel.run_count", runs.size());
    for (FrameSet.Run run : runs) {
      table.varint("run.frame_count", run.places().size());
      table.column("run.frames", run.places().stream().mapToLong(place -> place));
      table.fixed("run.flags", 1, (run.repeated() ? 1 : 0) | (run.grid().isPresent() ? 2 : 0));
      run.grid().ifPresent(grid -> table.f64("run.resolution", grid.resolution()));
      table.varint("run.tile_count", run.tiles().size());
      run.tiles().forEach(entry -> tile(index, run, entry));
    }
  }

  private void tile(int channel, FrameSet.Run run, FrameSet.Entry entry) {
    Payload payload = entry.payload();
    byte[] bytes =
        new Fields(lies, "tile")
            .varint("channel", channel)
            .varint("first_frame", run.places().get(0))
            .varint("frame_count", run.places().size())
            .varint("first_atom", entry.firstAtom())
            .varint("atom_count", entry.atoms())
            .bytes("data", payload.data())
            .toBytes();
    tiles.add(payload.withData(bytes));
    int model = payload.model().length == 0 ? 0 : 1 + references.indexOf(models.of(payload));
    table.varint("entry.atom_count", entry.atoms()).varint("entry.codec", payload.codec());
    table.varint("entry.model", model).varint("entry.stored_length", bytes.length);
  }
}
