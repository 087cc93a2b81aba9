package org.tarn.conformance.internal.writer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.tarn.conformance.internal.dump.CanonicalJson;
import org.tarn.conformance.internal.dump.Request;
import org.tarn.data.AtomRanges;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.Grid;
import org.tarn.data.Selection;
import org.tarn.data.Values;

/** What was put into an archive, and so what a reader has to find in it. */
public final class Content {
  final List<Frame> frames = new ArrayList<>();
  final ArrayNode attachments = JsonNodeFactory.instance.arrayNode();
  final Set<Integer> codecs = new TreeSet<>();
  final Set<String> encoders = new TreeSet<>();
  JsonNode metadata = CanonicalJson.object();
  JsonNode topology = NullNode.instance;
  boolean closed;

  /** The frames before the first damage. */
  int intactFrames = Integer.MAX_VALUE;

  /** Returns the ids of the codecs used. */
  public Set<Integer> codecs() {
    return codecs;
  }

  /** Returns the encoders that were run, with their parameters. */
  public String encoders() {
    return String.join(" ", encoders);
  }

  /** Returns the canonical JSON that answers a request. */
  public ObjectNode expected(Request request) {
    long[] ordinals =
        request.frames().isEmpty()
            ? LongStream.range(0, frames.size()).toArray()
            : request.ordinals();
    ObjectNode json = framesOf(ordinals, request.selection());
    if (request.isWhole()) {
      json.put("closed", closed).set("metadata", metadata);
      json.set("topology", topology);
      json.set("attachments", attachments);
    }
    return json;
  }

  /** Returns the canonical JSON of the frames before the damage. */
  public ObjectNode expectedBeforeDamage() {
    return framesOf(
        LongStream.range(0, Math.min(intactFrames, frames.size())).toArray(), Selection.ALL);
  }

  void record(Payload payload) {
    codecs.add(payload.codec());
    if (!payload.encoder().isEmpty()) {
      encoders.add(payload.encoder());
    }
  }

  private ObjectNode framesOf(long[] ordinals, Selection selection) {
    ObjectNode json = CanonicalJson.object();
    ArrayNode list = json.putArray("frames");
    for (long ordinal : ordinals) {
      list.add(
          CanonicalJson.frame(select(frames.get((int) ordinal), selection).setOrdinal(ordinal)));
    }
    return json;
  }

  private static Frame select(Frame whole, Selection selection) {
    Frame part = new Frame(selection.atoms().countBelow(whole.atomCount()));
    whole.step().ifPresent(part::setStep);
    whole.time().ifPresent(time -> part.setTime(time, whole.timeUnit()));
    whole.cell().ifPresent(part::setCell);
    for (Values values : whole.values()) {
      Channel channel = values.channel();
      if (selection.includes(channel.name())) {
        Object array = values.grid().map(grid -> offGrid(values, grid)).orElse(values.array());
        part.put(
            channel,
            channel.variesByAtom()
                ? atomsOf(array, channel.components(), selection.atoms())
                : array);
      }
    }
    return part;
  }

  /** Follows the specification rather than call the library, whose arithmetic is under test. */
  private static Object offGrid(Values values, Grid grid) {
    int[] points = values.ints();
    if (values.channel().type() == ElementType.F64) {
      return IntStream.of(points).mapToDouble(point -> point / grid.resolution()).toArray();
    }
    float[] floats = new float[points.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) points[i] * (1f / (float) grid.resolution());
    }
    return floats;
  }

  private static Object atomsOf(Object array, int components, AtomRanges atoms) {
    int count = Array.getLength(array) / components;
    Object chosen =
        Array.newInstance(array.getClass().componentType(), atoms.countBelow(count) * components);
    int filled = 0;
    for (AtomRanges.Range range : atoms.ranges()) {
      for (int atom = range.start(); atom < Math.min(range.end(), count); atom++) {
        System.arraycopy(array, atom * components, chosen, components * filled++, components);
      }
    }
    return chosen;
  }
}
