package org.tarn.cli.internal.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tarn.data.ErrorPromise;
import org.tarn.data.ErrorPromise.Kind;
import org.tarn.data.Metadata.Loss;

/**
 * Whether an archive's values are as close to the original's as its recorded losses promise.
 *
 * @param word {@code kept}, {@code broken}, or {@code none} if nothing is promised
 */
record Verdict(String word, String detail) {
  /** Judges the other file, if it is an archive. Losses that the original has too do not count. */
  static Optional<Verdict> of(Comparison c) {
    if (c.other.trajectory.archive().isEmpty()) {
      return Optional.empty();
    }
    List<Loss> losses = new ArrayList<>(c.other.trajectory.metadata().losses());
    c.original.trajectory.metadata().losses().forEach(losses::remove);
    Verdict positions = of(c.positions, losses);
    return c.differences.channels().stream()
        .map(channel -> of(channel, losses))
        .filter(verdict -> verdict.isBroken() && !positions.isBroken())
        .findFirst()
        .or(() -> Optional.of(positions));
  }

  private static Verdict of(ChannelErrors measured, List<Loss> losses) {
    String name = measured.channel.name();
    List<ErrorPromise> steps =
        losses.stream()
            .filter(loss -> loss.channel().equals(name) && !loss.isDrop())
            .map(Loss::promise)
            .toList();
    if (steps.stream().anyMatch(step -> step.kind() == Kind.NONE || !step.keepsAtomOrder())) {
      return new Verdict("none", "the archive promises no bound for " + name);
    }
    double amount = steps.stream().mapToDouble(ErrorPromise::amount).sum();
    boolean isMean = steps.stream().anyMatch(step -> step.kind() == Kind.RMSE);
    double allowed = measured.inOwnUnit(amount);
    boolean isBroken =
        measured.exceeds(isMean ? measured.errors.rms() : measured.errors.max(), allowed);
    String size = Findings.figure(allowed) + Findings.suffix(measured.channel.unit());
    String promise =
        amount == 0 ? " unchanged" : (isMean ? " with an RMS error of " : " within ") + size;
    return new Verdict(isBroken ? "broken" : "kept", "the archive promises " + name + promise);
  }

  private boolean isBroken() {
    return word.equals("broken");
  }
}
