package org.tarn.conformance.internal.writer;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.conformance.internal.dump.ValueBytes;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;
import org.tarn.data.Values;

/** Turns a channel's values in frames into a tile, and back. */
public final class Runs {
  private Runs() {}

  /** Returns a channel that can hold a tile. */
  static Channel channelOf(Tile tile) {
    ElementType type =
        switch (tile.type()) {
          case F32 -> ElementType.F32;
          case F64 -> ElementType.F64;
          case I32 -> ElementType.I32;
          case I64 -> ElementType.I64;
          case BYTES -> ElementType.TEXT;
          case GRID -> {
            double resolution = tile.grid().resolution();
            yield (float) resolution == resolution ? ElementType.F32 : ElementType.F64;
          }
        };
    String cellUnit =
        IntStream.range(0, tile.frames())
            .mapToObj(tile::cell)
            .flatMap(Optional::stream)
            .map(UnitCell::unit)
            .findFirst()
            .orElse(Units.NANOMETRE);
    boolean positions = type.isFloat() && tile.components() == 3;
    return Channel.perAtom(
        positions ? Channel.POSITIONS : "values", type, tile.components(), cellUnit);
  }

  /** Returns the tile of some atoms in the given frames. */
  static Tile gather(List<Frame> frames, Channel channel, int firstAtom, int atoms) {
    Values first = frames.get(0).get(channel.name()).orElseThrow();
    int row = atoms * channel.components();
    Object array = Array.newInstance(first.array().getClass().componentType(), frames.size() * row);
    List<Optional<UnitCell>> cells = new ArrayList<>();
    for (Frame frame : frames) {
      Object values = frame.get(channel.name()).orElseThrow().array();
      System.arraycopy(values, firstAtom * channel.components(), array, cells.size() * row, row);
      cells.add(frame.cell().filter(cell -> cell.unit().equals(channel.unit())));
    }
    if (channel.type() == ElementType.TEXT) {
      return bytes(ValueBytes.of(array));
    }
    TileType type =
        first.grid().isPresent() ? TileType.GRID : TileType.valueOf(channel.type().name());
    Tile tile = Tile.wrap(type, frames.size(), atoms, channel.components(), array).withCells(cells);
    return first.grid().map(tile::withGrid).orElse(tile);
  }

  public static Tile bytes(byte[] bytes) {
    return Tile.wrap(TileType.BYTES, 1, bytes.length, 1, bytes);
  }

  /** Returns the frames of numeric tiles that lie side by side. */
  static List<Frame> frames(List<Tile> tiles) {
    Tile first = tiles.get(0);
    Channel channel = channelOf(first);
    int atoms = tiles.stream().mapToInt(Tile::atoms).sum();
    List<Frame> frames = new ArrayList<>();
    for (int f = 0; f < first.frames(); f++) {
      Object array =
          Array.newInstance(first.array().getClass().componentType(), atoms * first.components());
      int filled = 0;
      for (Tile tile : tiles) {
        int row = tile.atoms() * tile.components();
        System.arraycopy(tile.array(), f * row, array, filled, row);
        filled += row;
      }
      Values values =
          first.type() == TileType.GRID
              ? Values.onGrid(channel, (int[]) array, first.grid())
              : Values.of(channel, array);
      frames.add(new Frame(atoms).setCell(first.cell(f).orElse(null)).put(values));
    }
    return frames;
  }
}
