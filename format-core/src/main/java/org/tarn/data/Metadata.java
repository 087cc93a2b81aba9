package org.tarn.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where an archive's frames came from and what was done to them. Start from {@link #EMPTY}.
 *
 * @param producer the program that wrote the archive; empty to name this library
 * @param sources the files that the frames were read from, oldest first
 * @param losses every lossy step that was ever applied, oldest first
 * @param user free keys and values
 */
public record Metadata(
    String producer, List<Source> sources, List<Loss> losses, Map<String, String> user) {
  /** No sources, losses or keys. */
  public static final Metadata EMPTY = new Metadata("", List.of(), List.of(), Map.of());

  /**
   * A file that frames were read from.
   *
   * @param name its name without folders
   * @param format its format, such as {@code xtc}
   * @param sha256 the hash of its bytes in lower-case hexadecimal; null until it was read whole
   * @param properties what its header says beyond the frames, such as a title
   */
  public record Source(
      String name, String format, @Nullable String sha256, Map<String, String> properties) {
    /** Checks the hash and copies the properties. */
    public Source {
      if (sha256 != null && !sha256.matches("[0-9a-f]{64}")) {
        throw new IllegalArgumentException("a SHA-256 has 64 lower-case hexadecimal digits");
      }
      properties = ordered(properties);
    }
  }

  /**
   * A step that changed a channel's values, or left something out.
   *
   * @param channel the channel's name; empty if the step was not about one channel
   * @param method what was done: a grid, a codec with its parameters, or what was dropped
   * @param promise how far this step alone moved the values
   */
  public record Loss(String channel, String method, ErrorPromise promise) {
    private static final String DROPPED = "dropped ";

    /**
     * Returns a step that left something out and changed nothing that was kept.
     *
     * @param channel the channel that was left out; empty for frames, atoms or anything else
     * @param what words to follow "dropped", such as {@code frames 3 to 7 of md.xtc}
     */
    public static Loss dropped(String channel, String what) {
      return new Loss(channel, DROPPED + what, ErrorPromise.NONE);
    }

    /**
     * Returns the step that left out the end of a file which stops inside a frame.
     *
     * @param file its name without folders
     * @param wholeFrames how many frames come before the cut
     */
    public static Loss cutEnd(String file, long wholeFrames) {
      return dropped("", cutEndOf(file) + wholeFrames + (wholeFrames == 1 ? " frame" : " frames"));
    }

    /** Returns whether this is a {@link #cutEnd} of a file, after any number of frames. */
    public boolean isCutEndOf(String file) {
      return method.matches(Pattern.quote(DROPPED + cutEndOf(file)) + "[0-9]+ frames?");
    }

    /** Stored archives hold these words, and are known by them, so they must not change. */
    private static String cutEndOf(String file) {
      return "the cut end of " + file + ", after ";
    }

    /** Returns whether this step only left something out. */
    public boolean isDrop() {
      return method.startsWith(DROPPED);
    }
  }

  /** Copies the collections. */
  public Metadata {
    sources = List.copyOf(sources);
    losses = List.copyOf(losses);
    user = ordered(user);
  }

  /** Returns this metadata with another producer. */
  public Metadata withProducer(String name) {
    return new Metadata(name, sources, losses, user);
  }

  /** Returns this metadata with these sources in place of its own. */
  public Metadata withSources(List<Source> files) {
    return new Metadata(producer, files, losses, user);
  }

  /** Returns this metadata with one more lossy step. */
  public Metadata withLoss(Loss loss) {
    List<Loss> all = new ArrayList<>(losses);
    all.add(loss);
    return new Metadata(producer, sources, all, user);
  }

  /** Returns this metadata with a user key set. */
  public Metadata with(String key, String value) {
    Map<String, String> all = new LinkedHashMap<>(user);
    all.put(key, value);
    return new Metadata(producer, sources, losses, all);
  }

  /**
   * Returns this metadata with a user key added. If the key has another value, both are kept, and
   * the new one's key gets a number, as in {@code T (2)}.
   */
  public Metadata including(String key, String value) {
    String free = key;
    for (int n = 2; !user.getOrDefault(free, value).equals(value); n++) {
      free = key + " (" + n + ")";
    }
    return with(free, value);
  }

  private static Map<String, String> ordered(Map<String, String> map) {
    return Collections.unmodifiableMap(new LinkedHashMap<>(map));
  }
}
