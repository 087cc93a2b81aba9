package org.tarn.codec;

/**
 * A codec and its parameters as users type them: {@code NAME[:key=value,...]}.
 *
 * @param name for {@link Codecs#named}
 * @param parameters for {@link EncoderSettings#of}; empty if there are none
 */
public record CodecSpec(String name, String parameters) {
  /** Splits a specification. Neither part is checked until it is used. */
  public static CodecSpec parse(String text) {
    int colon = text.indexOf(':');
    return colon < 0
        ? new CodecSpec(text, "")
        : new CodecSpec(text.substring(0, colon), text.substring(colon + 1));
  }

  /** Returns the specification as it is typed. */
  @Override
  public String toString() {
    return parameters.isEmpty() ? name : name + ":" + parameters;
  }
}
