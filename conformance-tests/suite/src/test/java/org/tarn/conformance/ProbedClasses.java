package org.tarn.conformance;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.CoverageBuilder;
import org.jacoco.core.analysis.IClassCoverage;
import org.jacoco.core.data.ExecutionDataStore;
import org.jacoco.core.data.SessionInfoStore;
import org.jacoco.core.instr.Instrumenter;
import org.jacoco.core.runtime.IRuntime;
import org.jacoco.core.runtime.LoggerRuntime;
import org.jacoco.core.runtime.RuntimeData;
import org.tarn.codec.Codec;
import org.tarn.codec.Codecs;
import org.tarn.coding.BitWriter;

/** Loads the codecs afresh with JaCoCo's probes, so that no other test adds to their coverage. */
final class ProbedClasses extends ClassLoader implements AutoCloseable {
  private static final Pattern CODEC_CLASS =
      Pattern.compile("org\\.tarn\\.(coding|standard|papers)\\..*");

  private final IRuntime runtime = new LoggerRuntime();
  private final RuntimeData probes = new RuntimeData();

  ProbedClasses() throws Exception {
    super(ProbedClasses.class.getClassLoader());
    runtime.startup(probes);
  }

  Codecs codecs() throws ReflectiveOperationException {
    List<Codec> codecs = new ArrayList<>();
    for (Codec codec : Codecs.installed().all()) {
      if (codec.id() > 0) {
        codecs.add((Codec) loadClass(codec.getClass().getName()).getConstructor().newInstance());
      }
    }
    return Codecs.of(codecs);
  }

  /** Returns the coverage of every class of the codecs' modules, loaded or not. */
  Collection<IClassCoverage> coverage() throws Exception {
    ExecutionDataStore reached = new ExecutionDataStore();
    probes.collect(reached, new SessionInfoStore(), false);
    CoverageBuilder coverage = new CoverageBuilder();
    Analyzer analyzer = new Analyzer(reached, coverage);
    Codecs installed = Codecs.installed();
    for (Class<?> member :
        List.of(
            BitWriter.class,
            installed.named("lz4").getClass(),
            installed.named("hrtc").getClass())) {
      analyzer.analyzeAll(
          new File(member.getProtectionDomain().getCodeSource().getLocation().toURI()));
    }
    return coverage.getClasses();
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (!CODEC_CLASS.matcher(name).matches()) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    try (InputStream original = getResourceAsStream(name.replace('.', '/') + ".class")) {
      byte[] probed = new Instrumenter(runtime).instrument(original, name);
      return defineClass(name, probed, 0, probed.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  @Override
  public void close() {
    runtime.shutdown();
  }
}
