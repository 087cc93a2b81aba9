package org.tarn.internal.layout;

import static org.tarn.internal.layout.FrameTableFlags.ON_GRID;
import static org.tarn.internal.layout.FrameTableFlags.REPEATED;
import static org.tarn.internal.layout.FrameTableFlags.TYPES;
import static org.tarn.internal.layout.FrameTableFlags.VARIES_BY_ATOM;
import static org.tarn.internal.layout.FrameTableFlags.VARIES_BY_FRAME;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.tarn.codec.Tile;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Grid;
import org.tarn.internal.work.Memory;
import org.tarn.io.CorruptException;
import org.tarn.io.TarnException;

/** Parses one frame table, and checks everything that the table alone can show. */
final class FrameTableReader {
  private final String file;
  private final BlockHeader header;
  private final FieldReader in;
  private final long firstFrame;
  private final FrameColumns columns;
  private final List<ModelReference> models = new ArrayList<>();
  private final List<TiledRun<TileEntry>> runs = new ArrayList<>();

  /** Shared by the runs of all channels, which could otherwise box four million numbers. */
  private final Integer[] places;

  private int partsLeft = Limits.PARTS_PER_SET;
  private long nextTileOffset;

  FrameTableReader(Block block) throws CorruptException {
    file = block.file();
    header = block.header();
    in = new FieldReader(block);
    firstFrame = in.varint("first_frame", 0, Long.MAX_VALUE - Limits.FRAMES_PER_SET);
    columns = FrameColumns.read(in);
    places = new Integer[columns.count()];
    Arrays.setAll(places, place -> place);
    nextTileOffset = header.end();
  }

  FrameSet read() throws TarnException {
    for (int left = parts("model_count", 0); left > 0; left--) {
      models.add(new ModelReference(in.u64(), in.earlierExtent()));
    }
    int mostChannels = Math.min(Limits.CHANNELS, Limits.CHANNEL_FRAMES_PER_SET / columns.count());
    int channelCount = in.count("channel_count", 0, mostChannels);
    Set<String> names = new HashSet<>();
    for (int index = 0; index < channelCount; index++) {
      Channel channel = readChannel();
      in.require(names.add(channel.name()), "lists a channel twice");
      int nextFrame = 0;
      for (int left = parts("run_count", 1); left > 0; left--) {
        Run run = readRun(channel, nextFrame);
        runs.add(new TiledRun<>(run, readTiles(index, run)));
        nextFrame = run.frames().get(run.frames().size() - 1) + 1;
      }
    }
    in.end();
    return new FrameSet(Extent.of(header), firstFrame, columns, models, runs, nextTileOffset);
  }

  private int parts(String field, int least) throws TarnException {
    int count = in.count(field, least, partsLeft);
    partsLeft -= count;
    // A reader may hold the table before this one too.
    long parts = (long) Limits.PARTS_PER_SET - partsLeft;
    Memory.require(2 * parts * FrameSet.HEAP_PER_PART, file, "the frame table", header.offset());
    return count;
  }

  private Channel readChannel() throws CorruptException {
    String name = in.string();
    ElementType type = TYPES.get(in.u8("type", TYPES.size() - 1));
    int flags = in.u8("channel flags", VARIES_BY_ATOM | VARIES_BY_FRAME);
    int components = in.count("components", 1, 0xFFFF);
    String unit = in.string();
    in.require(!name.isEmpty() && !unit.isEmpty(), "has a channel without a name or a unit");
    return new Channel(
        name,
        type,
        components,
        unit,
        (flags & VARIES_BY_ATOM) != 0,
        (flags & VARIES_BY_FRAME) != 0);
  }

  private Run readRun(Channel channel, int earliest) throws CorruptException {
    long[] words = in.column(in.count("run frame_count", 1, columns.count() - earliest));
    List<Integer> frames = new ArrayList<>(words.length);
    long least = earliest;
    for (long word : words) {
      frames.add(places[(int) in.within("run frame", word, least, columns.count() - 1L)]);
      least = word + 1;
    }
    int flags = in.u8("run flags", channel.type().isFloat() ? REPEATED | ON_GRID : REPEATED);
    boolean repeated = (flags & REPEATED) != 0;
    in.require(repeated || channel.variesByFrame(), "lets a constant channel vary");
    return new Run(channel, frames, repeated, (flags & ON_GRID) == 0 ? null : readGrid(channel));
  }

  private Grid readGrid(Channel channel) throws CorruptException {
    double resolution = in.f64();
    in.require(
        resolution >= 0x1p-100
            && resolution <= 0x1p100
            && (channel.type() == ElementType.F64 || (float) resolution == resolution),
        "has a grid whose resolution is not allowed");
    return new Grid(resolution);
  }

  private List<TileEntry> readTiles(int channelIndex, Run run) throws TarnException {
    List<TileEntry> tiles = new ArrayList<>();
    long firstAtom = 0;
    for (int left = parts("tile_count", 0); left > 0; left--) {
      int atoms = in.count("tile atom_count", 1, Tile.MAX_VALUES);
      in.within("a tile of values", run.values(atoms), 1, Tile.MAX_VALUES);
      int codec = in.count("codec", 0, 0xFFFF);
      int model = in.count("model", 0, models.size());
      Extent extent =
          new Extent(nextTileOffset, in.count("tile stored_length", 0, Limits.PAYLOAD_BYTES));
      ModelReference reference = model == 0 ? null : models.get(model - 1);
      tiles.add(new TileEntry(channelIndex, run, firstAtom, atoms, codec, reference, extent));
      firstAtom += atoms;
      nextTileOffset = extent.end();
    }
    for (int place : run.frames()) {
      long atoms = run.channel().variesByAtom() ? columns.frames().get(place).atomCount() : 1;
      in.require(atoms == firstAtom, "has tiles that do not cover the atoms of their frames");
    }
    return tiles;
  }
}
