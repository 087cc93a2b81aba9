package org.tarn.standard.molecularfloat;

import java.nio.ByteBuffer;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Tile;
import org.tarn.coding.PayloadReader;
import org.tarn.coding.PayloadWriter;

/**
 * The parts of a payload.
 *
 * @param holds whether a point that stays keeps its tail
 * @param edges as {@link PointTiles} has them
 * @param points a {@code molecular} payload
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record FloatPayload(
    boolean holds,
    Blanks blanks,
    int[] edges,
    ByteBuffer exceptions,
    ByteBuffer tails,
    ByteBuffer points) {
  private static final int HOLDS = 1;
  private static final int OWN_EDGES = 2;
  private static final int LONGEST_EDGE = (1 << 30) - 1;

  static FloatPayload read(ByteBuffer payload, FloatModel model, Tile tile)
      throws DamagedPayloadException {
    PayloadReader in = new PayloadReader(payload);
    int flags = in.u8();
    if (flags > (HOLDS | OWN_EDGES)) {
      throw new DamagedPayloadException("a molecular-float payload has the unknown flags " + flags);
    }
    Blanks blanks =
        model.blank().isPresent() ? Blanks.read(in, tile.atoms()) : Blanks.none(tile.atoms());
    int[] edges = (flags & OWN_EDGES) == 0 ? new int[0] : readEdges(in, tile);
    ByteBuffer exceptions = in.section();
    ByteBuffer tails = in.section();
    if (blanks.kept() == 0) {
      in.requireEnd();
    }
    return new FloatPayload((flags & HOLDS) != 0, blanks, edges, exceptions, tails, in.rest());
  }

  private static int[] readEdges(PayloadReader in, Tile tile) throws DamagedPayloadException {
    if (tile.components() != 3) {
      throw new DamagedPayloadException("only a tile with 3 components can have its own edges");
    }
    int[] edges = new int[3 * tile.frames()];
    for (int i = 0; i < edges.length; i++) {
      int before = i < 3 ? 0 : edges[i - 3];
      edges[i] = before + in.svarint("the change of an edge", -before, LONGEST_EDGE - before);
    }
    return edges;
  }

  byte[] toByteArray(FloatModel model) {
    PayloadWriter head = new PayloadWriter();
    head.u8((holds ? HOLDS : 0) | (edges.length > 0 ? OWN_EDGES : 0));
    if (model.blank().isPresent()) {
      blanks.write(head);
    }
    for (int i = 0; i < edges.length; i++) {
      head.svarint(edges[i] - (i < 3 ? 0 : edges[i - 3]));
    }
    head.section(copyOf(exceptions)).varint(tails.remaining());
    ByteBuffer out = ByteBuffer.allocate(head.size() + tails.remaining() + points.remaining());
    return out.put(head.toByteArray()).put(tails.duplicate()).put(points.duplicate()).array();
  }

  static byte[] copyOf(ByteBuffer part) {
    byte[] bytes = new byte[part.remaining()];
    part.duplicate().get(bytes);
    return bytes;
  }
}
