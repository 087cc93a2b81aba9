package org.tarn.internal.layout;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import org.tarn.io.CorruptException;
import org.tarn.util.Sha256;

/** The contents of a model block. */
public record StoredModel(long id, int codec, ByteBuffer data) {
  /** Names a model by its contents, so that equal models are stored once. */
  public static StoredModel of(int codec, ByteBuffer data) {
    if (!data.hasRemaining() || data.remaining() > Limits.MODEL_BYTES) {
      throw new IllegalArgumentException(
          "codec " + codec + " made a model of " + data.remaining() + " bytes; 1 to 2^24 fit");
    }
    MessageDigest digest = Sha256.newDigest();
    digest.update(new byte[] {(byte) codec, (byte) (codec >> 8)});
    digest.update(data.duplicate());
    long id = ByteBuffer.wrap(digest.digest()).order(ByteOrder.LITTLE_ENDIAN).getLong();
    return new StoredModel(id, codec, data);
  }

  public static StoredModel read(Block block) throws CorruptException {
    FieldReader in = new FieldReader(block);
    StoredModel model = new StoredModel(in.u64(), block.header().codec(), in.rest());
    in.within("data length", model.data.remaining(), 1, Limits.MODEL_BYTES);
    return model;
  }

  public ByteBuffer[] payload() {
    return new ByteBuffer[] {new FieldWriter().u64(id).finish(), data};
  }
}
