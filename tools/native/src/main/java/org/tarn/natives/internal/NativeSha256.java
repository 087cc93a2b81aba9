package org.tarn.natives.internal;

import java.security.MessageDigest;
import org.tarn.util.Sha256;

/**
 * SHA-256 by the processor's instructions. Java uses them only from fully compiled code, which a
 * short command does not reach.
 */
public final class NativeSha256 extends MessageDigest implements Cloneable {
  private final byte[] empty;
  private byte[] state;

  /** Throws where Java's own is to be used, which the service's reader expects. */
  public NativeSha256() {
    super("SHA-256 for Tarn");
    byte[] started = Library.LOADED ? Calls.startHash() : null;
    if (started == null) {
      throw new UnsupportedOperationException("no instructions for SHA-256");
    }
    empty = started;
    state = empty.clone();
  }

  @Override
  protected void engineUpdate(byte value) {
    engineUpdate(new byte[] {value}, 0, 1);
  }

  @Override
  protected void engineUpdate(byte[] bytes, int offset, int length) {
    Calls.addToHash(state, bytes, offset, length);
  }

  @Override
  protected int engineGetDigestLength() {
    return Sha256.BYTES;
  }

  @Override
  protected byte[] engineDigest() {
    byte[] digest = new byte[Sha256.BYTES];
    Calls.finishHash(state, digest);
    engineReset();
    return digest;
  }

  @Override
  protected void engineReset() {
    state = empty.clone();
  }

  @Override
  public Object clone() throws CloneNotSupportedException {
    NativeSha256 copy = (NativeSha256) super.clone();
    copy.state = state.clone();
    return copy;
  }
}
