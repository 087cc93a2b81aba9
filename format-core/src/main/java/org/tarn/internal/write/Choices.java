package org.tarn.internal.write;

import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Codecs;
import org.tarn.codec.Profile;
import org.tarn.data.Topology;
import org.tarn.util.Quantity;

/**
 * How the user wants frames encoded.
 *
 * @param profile what the user has limited the codecs to, if anything
 * @param codec the codec that was named without a channel, with its parameters; or empty
 * @param framesPerSet 0 to leave it to the codecs
 * @param parityShare see {@link ParityShare}
 * @param warnings takes sentences for the user, from any thread
 */
public record Choices(
    Codecs codecs,
    @Nullable Profile profile,
    String codec,
    Map<String, String> channelCodecs,
    Map<String, Tolerance> tolerances,
    int framesPerSet,
    int parityShare,
    @Nullable Topology topology,
    WriterCheck check,
    Consumer<String> warnings) {

  /** The loss that a channel may have: the spacing of a grid, or a bound on the error. */
  public record Tolerance(Quantity amount, boolean isSpacing) {}
}
