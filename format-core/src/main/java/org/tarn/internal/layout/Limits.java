package org.tarn.internal.layout;

/** The limits that the specification states. */
public final class Limits {
  public static final int PAYLOAD_BYTES = 1 << 26;
  public static final int FRAMES_PER_SET = 1 << 16;
  public static final int CHANNELS = 1 << 12;
  public static final int CHANNEL_FRAMES_PER_SET = 1 << 22;
  public static final int PARTS_PER_SET = 1 << 19;
  public static final int MODEL_BYTES = 1 << 24;
  public static final int METADATA_BYTES = 1 << 22;
  public static final int TOPOLOGY_BYTES = 1 << 30;
  public static final int JSON_DEPTH = 64;
  public static final int ATTACHMENTS = 1 << 16;
  public static final int INDEX_ENTRIES = 1 << 16;
  public static final int INDEX_LEVELS = 63;
  public static final int STRING_BYTES = 255;

  /** Not a limit of the format: the longest array that Java allocates. */
  public static final int ARRAY_LENGTH = Integer.MAX_VALUE - 16;

  private Limits() {}
}
