package org.tarn.conformance.internal.writer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.tarn.codec.Codecs;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.Grid;
import org.tarn.data.Values;

/** The frames of a set and how they are cut into runs and tiles. By default, tiles are raw. */
public final class FrameSet {
  /** A tile with the atom count of its entry, which for text is not that of its payload. */
  record Entry(int firstAtom, int atoms, Payload payload) {}

  record Run(List<Integer> places, boolean repeated, Optional<Grid> grid, List<Entry> tiles) {}

  private final List<Frame> frames;
  private int[] tileAtoms = {Integer.MAX_VALUE};
  private int longestRun = Integer.MAX_VALUE;
  private boolean repeated;
  private Function<Tile, List<Payload>> coder = tile -> List.of(Payload.raw(tile));

  private FrameSet(List<Frame> frames) {
    this.frames = frames;
  }

  public static FrameSet of(List<Frame> frames) {
    return new FrameSet(frames);
  }

  public static FrameSet of(Frame... frames) {
    return of(List.of(frames));
  }

  /** Returns the set of one run whose tiles are given. Text is one frame of strings. */
  public static FrameSet ofPayloads(List<Payload> payloads) {
    Tile first = payloads.get(0).tile();
    List<Frame> frames;
    if (first.type() == TileType.BYTES) {
      String[] strings = new String(first.bytes(), 0, first.length() - 1, UTF_8).split("\0", -1);
      frames = List.of(new Frame(strings.length).put(Runs.channelOf(first), strings));
    } else {
      frames = Runs.frames(payloads.stream().map(Payload::tile).toList());
    }
    FrameSet set = of(frames);
    set.coder = run -> payloads;
    return set;
  }

  /** Gives the tiles of each run these atom counts in turn. */
  public FrameSet tiles(int... atoms) {
    tileAtoms = atoms.clone();
    return this;
  }

  public FrameSet runsOf(int frameCount) {
    longestRun = frameCount;
    return this;
  }

  /** Stores only the first frame of each run, which the others must equal. */
  public FrameSet repeated() {
    repeated = true;
    return this;
  }

  /** Encodes the tiles with these codecs in turn, passing over those that refuse the type. */
  public FrameSet codecs(String... names) {
    List<String> queue = new ArrayList<>(List.of(names));
    coder =
        tile -> {
          String name =
              queue.stream()
                  .filter(n -> Codecs.installed().named(n).accepts(tile.type()))
                  .findFirst()
                  .orElseThrow();
          Collections.rotate(queue, -1 - queue.indexOf(name));
          return Payload.encode(name, tile);
        };
    return this;
  }

  public FrameSet encodedBy(Function<Tile, Payload> encoder) {
    coder = encoder.andThen(List::of);
    return this;
  }

  List<Frame> frames() {
    return frames;
  }

  Map<Channel, List<Run>> encode() {
    Map<Channel, List<Run>> runs = new LinkedHashMap<>();
    for (Frame frame : frames) {
      frame.values().forEach(values -> runs.computeIfAbsent(values.channel(), this::runs));
    }
    return runs;
  }

  private List<Run> runs(Channel channel) {
    List<List<Integer>> groups = new ArrayList<>();
    List<Object> lastShape = List.of();
    for (int place = 0; place < frames.size(); place++) {
      Optional<Values> values = frames.get(place).get(channel.name());
      if (values.isPresent()) {
        List<Object> shape = List.of(values.get().length(), values.get().grid());
        if (!shape.equals(lastShape) || groups.get(groups.size() - 1).size() == longestRun) {
          groups.add(new ArrayList<>());
        }
        groups.get(groups.size() - 1).add(place);
        lastShape = shape;
      }
    }
    return groups.stream().map(places -> run(channel, places)).toList();
  }

  private Run run(Channel channel, List<Integer> places) {
    boolean once = repeated || !channel.variesByFrame();
    List<Frame> stored = places.stream().limit(once ? 1 : places.size()).map(frames::get).toList();
    int atoms = channel.variesByAtom() ? stored.get(0).atomCount() : 1;
    List<Entry> tiles = new ArrayList<>();
    for (int first = 0, turn = 0; first < atoms; turn++) {
      int count = Math.min(tileAtoms[turn % tileAtoms.length], atoms - first);
      for (Payload payload : coder.apply(Runs.gather(stored, channel, first, count))) {
        int covered = channel.type() == ElementType.TEXT ? count : payload.tile().atoms();
        tiles.add(new Entry(first, covered, payload));
        first += covered;
      }
    }
    return new Run(places, once, stored.get(0).get(channel.name()).orElseThrow().grid(), tiles);
  }
}
