package org.tarn.standard.molecularfloat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Encoder;
import org.tarn.codec.Segment;
import org.tarn.codec.Tile;
import org.tarn.coding.BitWriter;
import org.tarn.standard.molecularfloat.finding.Samples;
import org.tarn.standard.molecularfloat.map.ExceptionWriter;
import org.tarn.standard.molecularfloat.map.Splitter;
import org.tarn.standard.molecularfloat.map.TileValues;
import org.tarn.standard.molecularfloat.map.ValueMap;
import org.tarn.standard.molecularfloat.map.WholeScale;

/** Encodes tiles, on any thread. */
final class FloatTileEncoder {
  private static final int PROBES = 512;

  /** A value that changes only in its tail costs about as much as this many held tails save. */
  private static final int CLASH_PRICE = 8;

  /** The first byte of a {@code molecular} payload that no model has served. */
  private static final int PACKED = 0;

  private final Encoder molecular;
  private final boolean findsEdges;

  /**
   * Takes an encoder of the {@code molecular} codec.
   *
   * @param findsEdges whether the values may wrap round a cell that the tiles lack
   */
  FloatTileEncoder(Encoder molecular, boolean findsEdges) {
    this.molecular = molecular;
    this.findsEdges = findsEdges;
  }

  /** Returns the payload, or null if {@code molecular} gives up. */
  byte @Nullable [] encode(Tile tile, FloatModel model) {
    ValueMap map = model.map();
    Blanks blanks = Blanks.of(tile, model.blank());
    BitWriter tails = new BitWriter(tile.length() / 2);
    ExceptionWriter exceptions = new ExceptionWriter(tile.type());
    boolean holds = false;
    int[] edges = {};
    byte[] inner = {};
    if (blanks.kept() > 0) {
      Tile kept = blanks.gather(tile);
      int[] points = new int[kept.length()];
      Splitter splitter = new Splitter(kept, map, points);
      holds = oftenStays(kept, map) && holdingPays(kept, splitter, points);
      splitter.write(holds, tails, exceptions);
      edges = PointTiles.edges(points, kept, map, findsEdges);
      inner =
          molecular.encode(PointTiles.wrap(points, kept.atoms(), kept, map, edges), model.inner());
    }
    if (inner == null) {
      return null;
    }
    ByteBuffer exceptionBits = ByteBuffer.wrap(exceptions.toByteArray());
    ByteBuffer tailBits = ByteBuffer.wrap(tails.toByteArray());
    return new FloatPayload(holds, blanks, edges, exceptionBits, tailBits, ByteBuffer.wrap(inner))
        .toByteArray(model);
  }

  /** Returns the segments that {@code molecular} offers for points that it had to pack. */
  List<Segment> replan(Tile tile, FloatModel model, byte[] payload) {
    FloatPayload parts;
    try {
      parts = FloatPayload.read(ByteBuffer.wrap(payload), model, tile);
    } catch (DamagedPayloadException e) {
      throw new IllegalArgumentException("the payload is not this tile's", e);
    }
    if (parts.blanks().kept() == 0 || parts.points().get(0) != PACKED) {
      return List.of();
    }
    Tile kept = parts.blanks().gather(tile);
    Tile points = PointTiles.of(kept, model.map(), findsEdges, new int[kept.length()]);
    List<Segment> segments = new ArrayList<>();
    int first = 0;
    for (Segment inner :
        molecular.replan(points, model.inner(), FloatPayload.copyOf(parts.points()))) {
      int end = parts.blanks().after(first, inner.atoms());
      FloatModel own = new FloatModel(model.map(), model.blank(), inner.model());
      segments.add(new Segment(first, end - first, own.equals(model) ? model : own));
      first = end;
    }
    return segments;
  }

  private static boolean oftenStays(Tile kept, ValueMap map) {
    int columns = kept.atoms() * kept.components();
    if (kept.frames() == 1 || map.scale().equals(new WholeScale(0))) {
      return false;
    }
    int stays = 0;
    for (int probe = 0; probe < PROBES; probe++) {
      int at = columns + Samples.scattered(probe, kept.length() - columns);
      long bits = TileValues.bits(kept, at);
      stays += bits != 0 && bits == TileValues.bits(kept, at - columns) ? 1 : 0;
    }
    return stays > PROBES / 64;
  }

  private static boolean holdingPays(Tile kept, Splitter splitter, int[] points) {
    splitter.findPoints();
    int columns = kept.atoms() * kept.components();
    int gain = 0;
    for (int at = columns; at < kept.length(); at++) {
      if (points[at] == points[at - columns] && points[at] != 0) {
        gain += TileValues.bits(kept, at) == TileValues.bits(kept, at - columns) ? 1 : -CLASH_PRICE;
      }
    }
    return gain > 0;
  }
}
