package dev.ell1.jobs.internal.solver;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.input.BadInputException.refusal;

import dev.ell1.Solvers;
import dev.ell1.input.BadInputException;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Host;
import dev.ell1.spi.SolverProvider;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.JarFile;

/** Loads the solvers of the given jars, of ELL1_PLUGINS and of the archive's plugins folder. */
public final class Plugins {
  public static final Flag<String[]> PLUGIN =
      Flag.texts(
          "plugin",
          "JAR",
          "A jar of more solvers, or a folder of such jars. Repeat it, or list them in ELL1_PLUGINS.");

  private static final String VARIABLE = "ELL1_PLUGINS";

  /** The system property by which bin/ell1 names its plugins folder. */
  private static final String FOLDER = "ell1.plugins";

  private static final String SERVICE = "META-INF/services/" + SolverProvider.class.getName();

  private Plugins() {}

  /** Returns our solvers and theirs. A provider that fails is reported, and hides no other. */
  public static Solvers load(List<String> given, Host host) {
    try {
      List<URL> jars = new ArrayList<>();
      for (Path jar : find(given, host.spell(PLUGIN))) {
        jars.add(jar.toUri().toURL());
      }
      Solvers solvers =
          jars.isEmpty()
              ? Solvers.installed()
              : Solvers.installed(
                  new URLClassLoader(jars.toArray(new URL[0]), Plugins.class.getClassLoader()));
      for (String failure : solvers.failures()) {
        host.warn("A solver failed to load, and is left out: %s.", failure);
      }
      return solvers;
    } catch (IOException unreadable) {
      throw new BadInputException("A plug-in cannot be read: " + unreadable + ".", unreadable);
    }
  }

  private static Set<Path> find(List<String> given, String flag) throws IOException {
    Set<Path> jars = new LinkedHashSet<>();
    for (String path : given) {
      jars.addAll(named(Path.of(path), flag));
    }
    for (String entry : System.getenv().getOrDefault(VARIABLE, "").split(File.pathSeparator, -1)) {
      if (!entry.isEmpty()) {
        jars.addAll(named(Path.of(entry), VARIABLE));
      }
    }
    String folder = System.getProperty(FOLDER);
    if (folder != null
        && Files.isDirectory(Path.of(folder))
        && !jarsIn(Path.of(folder)).isEmpty()) {
      jars.addAll(named(Path.of(folder), "the plugins folder"));
    }
    return jars;
  }

  /** Returns a jar, or the jars of a folder, where some may be libraries that the others need. */
  private static List<Path> named(Path path, String origin) throws IOException {
    check(Files.exists(path), "The plug-in %s (from %s) does not exist.", path, origin);
    boolean folder = Files.isDirectory(path);
    if (folder && Files.exists(path.resolve(SERVICE))) {
      return List.of(path.toRealPath());
    }
    List<Path> jars = folder ? jarsIn(path) : List.of(path.toRealPath());
    boolean provides = false;
    for (Path jar : jars) {
      provides |= namesProvider(jar, origin);
    }
    check(
        provides,
        "The plug-in %s (from %s) holds no solver provider: %s must name its class in %s.",
        path,
        origin,
        folder ? "a jar in it" : "the jar",
        SERVICE);
    return jars;
  }

  private static List<Path> jarsIn(Path folder) throws IOException {
    List<Path> jars = new ArrayList<>();
    try (var entries = Files.newDirectoryStream(folder, "*.[jJ][aA][rR]")) {
      for (Path entry : entries) {
        jars.add(entry.toRealPath());
      }
    }
    Collections.sort(jars);
    return jars;
  }

  private static boolean namesProvider(Path jar, String origin) {
    try (JarFile file = new JarFile(jar.toFile())) {
      var entry = file.getEntry(SERVICE);
      if (entry == null) {
        return false;
      }
      byte[] text = file.getInputStream(entry).readAllBytes();
      return new String(text, StandardCharsets.UTF_8)
          .lines()
          .anyMatch(line -> !line.isBlank() && !line.strip().startsWith("#"));
    } catch (IOException damaged) {
      throw refusal(
          "The plug-in %s (from %s) is not a readable jar: %s.", jar, origin, damaged.getMessage());
    }
  }
}
