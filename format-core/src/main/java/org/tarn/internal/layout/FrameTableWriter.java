package org.tarn.internal.layout;

import static org.tarn.internal.layout.FrameTableFlags.ON_GRID;
import static org.tarn.internal.layout.FrameTableFlags.REPEATED;
import static org.tarn.internal.layout.FrameTableFlags.TYPES;
import static org.tarn.internal.layout.FrameTableFlags.VARIES_BY_ATOM;
import static org.tarn.internal.layout.FrameTableFlags.VARIES_BY_FRAME;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.tarn.data.Channel;
import org.tarn.data.Grid;

/** Lays out one frame set: the payload of its table, and its tiles in the order that follows. */
public final class FrameTableWriter {
  private final FieldWriter out = new FieldWriter();
  private final Map<Long, Integer> modelNumbers = new HashMap<>();
  private final List<LabelledTile> tiles = new ArrayList<>();

  /** A tile with the fields that go before its data. */
  public record LabelledTile(ByteBuffer label, EncodedTile tile) {}

  public FrameTableWriter(
      long firstFrame,
      FrameColumns columns,
      Collection<ModelReference> models,
      List<TiledRun<EncodedTile>> runs) {
    columns.write(out.varint(firstFrame));
    out.varint(models.size());
    for (ModelReference model : models) {
      out.u64(model.id()).extent(model.extent());
      modelNumbers.put(model.id(), modelNumbers.size() + 1);
    }
    Map<Channel, List<TiledRun<EncodedTile>>> byChannel = new LinkedHashMap<>();
    for (TiledRun<EncodedTile> tiled : runs) {
      byChannel.computeIfAbsent(tiled.run().channel(), channel -> new ArrayList<>()).add(tiled);
    }
    out.varint(byChannel.size());
    int index = 0;
    for (Map.Entry<Channel, List<TiledRun<EncodedTile>>> channel : byChannel.entrySet()) {
      writeChannel(channel.getKey());
      out.varint(channel.getValue().size());
      for (TiledRun<EncodedTile> tiled : channel.getValue()) {
        writeRun(tiled.run());
        writeTiles(index, tiled);
      }
      index++;
    }
    if (models.size() + runs.size() + tiles.size() > Limits.PARTS_PER_SET) {
      throw new IllegalArgumentException("a frame set cannot hold " + tiles.size() + " tiles");
    }
  }

  private void writeChannel(Channel channel) {
    out.string(channel.name()).u8(TYPES.indexOf(channel.type()));
    out.u8(
        (channel.variesByAtom() ? VARIES_BY_ATOM : 0)
            | (channel.variesByFrame() ? VARIES_BY_FRAME : 0));
    out.varint(channel.components()).string(channel.unit());
  }

  private void writeRun(Run run) {
    Grid grid = run.grid();
    out.varint(run.frames().size()).column(run.frames().stream().mapToLong(f -> f).toArray());
    out.u8((run.repeated() ? REPEATED : 0) | (grid == null ? 0 : ON_GRID));
    if (grid != null) {
      out.f64(grid.resolution());
    }
  }

  private void writeTiles(int channelIndex, TiledRun<EncodedTile> tiled) {
    out.varint(tiled.tiles().size());
    long firstAtom = 0;
    for (EncodedTile tile : tiled.tiles()) {
      ByteBuffer label = TileEntry.label(channelIndex, tiled.run(), firstAtom, tile.atoms());
      StoredModel model = tile.model();
      out.varint(tile.atoms()).varint(tile.codec());
      out.varint(model == null ? 0 : Objects.requireNonNull(modelNumbers.get(model.id())));
      out.varint((long) label.remaining() + tile.data().remaining());
      tiles.add(new LabelledTile(label, tile));
      firstAtom += tile.atoms();
    }
  }

  public ByteBuffer table() {
    return out.finish();
  }

  public List<LabelledTile> tiles() {
    return tiles;
  }
}
