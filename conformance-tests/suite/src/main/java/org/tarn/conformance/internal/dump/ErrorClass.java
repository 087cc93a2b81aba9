package org.tarn.conformance.internal.dump;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import org.tarn.io.CorruptException;
import org.tarn.io.NotTarnException;
import org.tarn.io.TarnException;
import org.tarn.io.TooNewException;
import org.tarn.io.TruncatedException;
import org.tarn.io.UnknownCodecException;

/** The classes of faults, by their names in the specification. */
public final class ErrorClass {
  public static final String NOT_TARN = "not_tarn";
  public static final String TOO_NEW = "too_new";
  public static final String TRUNCATED = "truncated";
  public static final String CORRUPT = "corrupt";
  public static final String UNKNOWN_CODEC = "unknown_codec";

  private static final Map<Class<?>, String> NAMES =
      Map.of(
          NotTarnException.class, NOT_TARN,
          TooNewException.class, TOO_NEW,
          TruncatedException.class, TRUNCATED,
          CorruptException.class, CORRUPT,
          UnknownCodecException.class, UNKNOWN_CODEC);

  private ErrorClass() {}

  /** Returns the keys that report a fault. A file too large for the heap has no class. */
  public static ObjectNode report(TarnException fault) {
    String name = NAMES.get(fault.getClass());
    ObjectNode json = CanonicalJson.object();
    return (name == null ? json.put("unsupported", "memory") : json.put("error", name))
        .put("message", fault.getMessage());
  }
}
