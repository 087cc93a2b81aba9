package org.tarn.codec;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tarn.util.Spelling;

/** An immutable set of codecs with distinct ids and names. It always holds {@code raw}. */
public final class Codecs {
  private static final Codec RAW = new RawCodec();
  private static @Nullable Codecs installed;

  private final Map<Integer, Codec> byId = new TreeMap<>();
  private final Map<String, Codec> byName = new HashMap<>();

  private Codecs(Collection<? extends Codec> codecs) {
    add(RAW);
    codecs.forEach(this::add);
  }

  /**
   * Returns {@code raw} and the given codecs.
   *
   * @throws IllegalArgumentException if two have the same id or name
   */
  public static Codecs of(Collection<? extends Codec> codecs) {
    return new Codecs(codecs);
  }

  /**
   * Returns the codecs on the class path and on the plugin path. The plugin path is the jars, and
   * folders of jars, that the system property {@code tarn.plugins} and the environment variable
   * {@code TARN_PLUGINS} list.
   *
   * @throws IllegalArgumentException if a plugin does not load, or two have the same id or name
   */
  public static synchronized Codecs installed() {
    if (installed == null) {
      installed = new Codecs(PluginPath.load());
    }
    return installed;
  }

  private void add(Codec codec) {
    if (codec.id() < 0 || codec.id() > 0xFFFF || !codec.name().matches("[a-z0-9-]+")) {
      throw new IllegalArgumentException(
          codec.getClass().getName()
              + " needs an id from 0 to 65535 and a name of lower-case letters, digits and hyphens");
    }
    refuseTwin(byId.putIfAbsent(codec.id(), codec), codec, "id " + codec.id());
    refuseTwin(byName.putIfAbsent(codec.name(), codec), codec, "name " + codec.name());
  }

  private static void refuseTwin(@Nullable Codec earlier, Codec codec, String shared) {
    if (earlier != null) {
      throw new IllegalArgumentException(
          "two codecs have the "
              + shared
              + ": "
              + earlier.getClass().getName()
              + " and "
              + codec.getClass().getName()
              + "; remove one of them");
    }
  }

  /** Returns these codecs and one more. */
  public Codecs with(Codec codec) {
    List<Codec> codecs = new ArrayList<>(all());
    codecs.remove(RAW);
    codecs.add(codec);
    return new Codecs(codecs);
  }

  /** Returns those of these codecs that a profile has. */
  public Codecs within(Profile profile) {
    return new Codecs(
        all().stream().filter(codec -> !codec.equals(RAW) && profile.has(codec.id())).toList());
  }

  /** Returns the codecs in the order of their ids. */
  public List<Codec> all() {
    return List.copyOf(byId.values());
  }

  /** Returns the codec with an id, if it is here. */
  public Optional<Codec> byId(int id) {
    return Optional.ofNullable(byId.get(id));
  }

  /**
   * Returns the codec with a name.
   *
   * @throws IllegalArgumentException if there is none; the message lists those that there are
   */
  public Codec named(String name) {
    Codec codec = byName.get(name);
    if (codec == null) {
      List<String> names = all().stream().map(Codec::name).toList();
      throw new IllegalArgumentException("there is no codec " + Spelling.withChoices(name, names));
    }
    return codec;
  }

  /**
   * Returns the lossless codec that is used for a type where the user names none, unless a {@link
   * Contender} does better.
   */
  public Codec defaultFor(TileType type) {
    Codec best = RAW;
    for (Codec codec : byId.values()) {
      if (!codec.isLossy() && codec.accepts(type) && codec.priority(type) > best.priority(type)) {
        best = codec;
      }
    }
    return best;
  }
}
