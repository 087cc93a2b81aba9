package org.tarn.codec;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** Finds the codecs on the class path and in plugin jars. */
final class PluginPath {
  private PluginPath() {}

  static List<Codec> load() {
    String path =
        System.getProperty("tarn.plugins", "")
            + File.pathSeparator
            + Objects.requireNonNullElse(System.getenv("TARN_PLUGINS"), "");
    try {
      URL[] jars = jars(path);
      ClassLoader parent = Codec.class.getClassLoader();
      ClassLoader loader = jars.length == 0 ? parent : new URLClassLoader(jars, parent);
      List<Codec> codecs = new ArrayList<>();
      ServiceLoader.load(Codec.class, loader).forEach(codecs::add);
      return codecs;
    } catch (IOException | ServiceConfigurationError | LinkageError e) {
      throw new IllegalArgumentException("a codec plugin does not load: " + e.getMessage(), e);
    }
  }

  private static URL[] jars(String path) throws IOException {
    List<URL> jars = new ArrayList<>();
    for (String entry : path.split(File.pathSeparator, -1)) {
      Path place = Path.of(entry);
      if (!entry.isEmpty() && Files.exists(place)) {
        try (Stream<Path> files = Files.isDirectory(place) ? Files.list(place) : Stream.of(place)) {
          for (Path jar : files.filter(f -> f.toString().endsWith(".jar")).sorted().toList()) {
            jars.add(jar.toUri().toURL());
          }
        }
      }
    }
    return jars.toArray(URL[]::new);
  }
}
