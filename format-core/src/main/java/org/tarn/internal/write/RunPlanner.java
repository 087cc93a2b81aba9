package org.tarn.internal.write;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.tarn.codec.Tile;
import org.tarn.internal.layout.EncodedTile;
import org.tarn.internal.layout.FrameColumns;
import org.tarn.internal.layout.TiledRun;
import org.tarn.util.Workers;

/** Cuts the runs of one frame set into shorter runs and tiles, and hands each tile to a worker. */
final class RunPlanner {
  private static final int TEXT_ATOMS_PER_TILE = 1 << 16;

  /**
   * Keeps a set's table far below its limit, and quick to read, however short the runs might be.
   */
  private static final int MOST_TILES_FROM_CUTS = 1 << 12;

  private final FrameColumns columns;
  private final Workers workers;
  private final List<TiledRun<CompletableFuture<List<EncodedTile>>>> planned = new ArrayList<>();
  private int spareTiles = MOST_TILES_FROM_CUTS;

  RunPlanner(FrameColumns columns, Workers workers) {
    this.columns = columns;
    this.workers = workers;
  }

  List<TiledRun<CompletableFuture<List<EncodedTile>>>> planned() {
    return planned;
  }

  void plan(RawRun raw, ChannelEncoding encoding) {
    TileEncoder encoder = encoding.encoderFor(raw.run().tileType());
    List<CompletableFuture<List<EncodedTile>>> tiles = new ArrayList<>();
    if (raw.atoms() > 0 && raw.values() instanceof String[] strings) {
      for (int first = 0; first < raw.atoms(); first += TEXT_ATOMS_PER_TILE) {
        int atoms = Math.min(TEXT_ATOMS_PER_TILE, raw.atoms() - first);
        planText(raw, strings, first, atoms, encoder, tiles);
      }
    } else if (raw.atoms() > 0) {
      planNumbers(raw, encoding, encoder);
      return;
    }
    planned.add(new TiledRun<>(raw.run(), tiles));
  }

  private void planNumbers(RawRun raw, ChannelEncoding encoding, TileEncoder encoder) {
    Tile whole = raw.tile(columns);
    TileEncoder.Plan plan = encoding.plan(whole);
    encoding.notePromise(encoder);
    if (plan.parts().stream().anyMatch(part -> raw.run().values(part.atoms()) > Tile.MAX_VALUES)) {
      planHalves(raw, encoding, encoder);
      return;
    }
    int cuts =
        Math.min((whole.frames() - 1) / plan.framesPerRun(), spareTiles / plan.parts().size());
    spareTiles -= cuts * plan.parts().size();
    for (long i = 0; i <= cuts; i++) {
      int from = (int) (i * whole.frames() / (cuts + 1));
      int to = (int) ((i + 1) * whole.frames() / (cuts + 1));
      List<CompletableFuture<List<EncodedTile>>> tiles = new ArrayList<>();
      for (TileEncoder.Part part : plan.parts()) {
        tiles.add(workers.submit(() -> part.encode(whole, from, to - from)));
      }
      planned.add(new TiledRun<>(cuts == 0 ? raw.run() : raw.runOf(from, to), tiles));
    }
  }

  private void planHalves(RawRun raw, ChannelEncoding encoding, TileEncoder encoder) {
    int frames = raw.run().storedFrames().size();
    if (frames == 1) {
      throw new IllegalArgumentException(
          encoder.method() + " cannot split a frame of " + raw.atoms() + " atoms into tiles");
    }
    plan(raw.slice(0, frames / 2), encoding);
    plan(raw.slice(frames / 2, frames), encoding);
  }

  private void planText(
      RawRun raw,
      String[] strings,
      int first,
      int atoms,
      TileEncoder encoder,
      List<CompletableFuture<List<EncodedTile>>> tiles) {
    int components = raw.run().channel().components();
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    for (int frame = 0; frame < raw.run().storedFrames().size(); frame++) {
      int start = (frame * raw.atoms() + first) * components;
      for (int i = start; i < start + atoms * components; i++) {
        text.writeBytes(strings[i].getBytes(StandardCharsets.UTF_8));
        text.write(0);
        if (text.size() > Tile.MAX_VALUES) {
          planText(raw, strings, first, atoms / 2, encoder, tiles);
          planText(raw, strings, first + atoms / 2, atoms - atoms / 2, encoder, tiles);
          return;
        }
      }
    }
    byte[] bytes = text.toByteArray();
    tiles.add(workers.submit(() -> List.of(encoder.encodeBytes(bytes, atoms))));
  }
}
