package org.tarn.conformance.internal.writer;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes model blocks, and remembers those that the next frame table may name. */
final class Models {
  record Reference(long id, Blocks.Place place) {}

  private final Blocks blocks;
  private final Lies lies;
  private final Map<Long, Reference> inReach = new HashMap<>();

  Models(Blocks blocks, Lies lies) {
    this.blocks = blocks;
    this.lies = lies;
  }

  /** Returns a reference to a payload's model, which is written unless it is in reach. */
  Reference of(Payload payload) {
    Reference known = inReach.get(id(payload));
    return known == null ? write(payload) : known;
  }

  Reference write(Payload payload) {
    long id = id(payload);
    byte[] block =
        new Fields(lies, "model").fixed("id", 8, id).bytes("data", payload.model()).toBytes();
    Reference reference =
        new Reference(id, blocks.write("model", payload.codec(), block, block.length));
    inReach.put(id, reference);
    return reference;
  }

  void keepOnly(List<Reference> listed) {
    inReach.values().retainAll(listed);
  }

  private static long id(Payload payload) {
    Fields hashed = new Fields(new Lies(), "id").fixed("codec", 2, payload.codec());
    byte[] hash = Blocks.sha256(hashed.bytes("data", payload.model()).toBytes());
    return ByteBuffer.wrap(hash).order(ByteOrder.LITTLE_ENDIAN).getLong();
  }
}
