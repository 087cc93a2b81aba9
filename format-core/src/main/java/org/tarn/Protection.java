package org.tarn;

import org.tarn.internal.parity.ParityMap;
import org.tarn.internal.write.ParityShare;

/**
 * How much of an archive its parity can repair.
 *
 * @param percent the parity that was last asked for; 0 if the archive never had any
 * @param parityBytes what the parity takes in the file
 * @param unprotectedBytes the bytes from the first that no parity covers to the end. A killed
 *     writer leaves some, and so does a tool that knows no parity when it appends or copies
 */
public record Protection(double percent, long parityBytes, long unprotectedBytes) {
  static Protection of(ParityMap map) {
    return new Protection(
        ParityShare.toPercent(ParityShare.nearest(map.share())),
        map.parityBytes(),
        map.unprotectedBytes(0));
  }

  /** Returns whether parity covers every byte. */
  public boolean isComplete() {
    return percent > 0 && unprotectedBytes == 0;
  }
}
