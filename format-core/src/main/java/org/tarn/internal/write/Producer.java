package org.tarn.internal.write;

import java.util.Objects;

/** How this library names itself in the archives that it writes. */
final class Producer {
  static final String NAME =
      ("Tarn "
              + Objects.requireNonNullElse(
                  Producer.class.getPackage().getImplementationVersion(), ""))
          .strip();

  private Producer() {}
}
