package org.tarn.internal.write;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Codec;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Model;
import org.tarn.internal.layout.StoredModel;

/** A model as its encoder made it, as it is stored, and as a reader will parse it. Thread-safe. */
final class PlannedModel {
  private final Codec codec;
  private final Model learned;
  private final byte[] bytes;
  private final StoredModel stored;
  private @Nullable Model parsed;

  PlannedModel(Codec codec, Model learned) {
    this.codec = codec;
    this.learned = learned;
    bytes = learned.bytes().clone();
    stored = StoredModel.of(codec.id(), ByteBuffer.wrap(bytes));
  }

  Model learned() {
    return learned;
  }

  StoredModel stored() {
    return stored;
  }

  synchronized Model parsed() throws DamagedPayloadException {
    if (parsed == null) {
      parsed = codec.readModel(ByteBuffer.wrap(bytes.clone()).order(ByteOrder.LITTLE_ENDIAN));
    }
    return parsed;
  }
}
