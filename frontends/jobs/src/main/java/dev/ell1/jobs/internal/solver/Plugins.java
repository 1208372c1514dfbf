package dev.ell1.jobs.internal.solver;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.input.BadInputException.refusal;

import com.google.common.base.Suppliers;
import dev.ell1.Solvers;
import dev.ell1.input.BadInputException;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Host;
import dev.ell1.spi.SolverProvider;
import dev.ell1.term.NamedTerm;
import dev.ell1.term.Terms;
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
import java.util.function.Supplier;
import java.util.jar.JarFile;

/**
 * Loads the solvers and terms of the given jars, of ELL1_PLUGINS and of the archive's plugins
 * folder.
 */
public final class Plugins {
  public static final Flag<String[]> PLUGIN =
      Flag.texts(
          "plugin",
          "JAR",
          "A jar of more solvers, losses or penalties, or a folder of such jars. Repeat it, or list them in ELL1_PLUGINS.");

  private static final String VARIABLE = "ELL1_PLUGINS";

  /** The system property by which bin/ell1 names its plugins folder. */
  private static final String FOLDER = "ell1.plugins";

  private static final List<String> SERVICES =
      List.of(
          "META-INF/services/" + SolverProvider.class.getName(),
          "META-INF/services/" + NamedTerm.class.getName());

  private final Supplier<Solvers> solvers;
  private final Supplier<Terms> terms;

  /**
   * Finds the jars, and refuses a bad one. What fails to load from them is reported on first use,
   * and hides nothing else.
   */
  public Plugins(List<String> given, Host host) {
    List<URL> jars = new ArrayList<>();
    try {
      for (Path jar : find(given, host.spell(PLUGIN))) {
        jars.add(jar.toUri().toURL());
      }
    } catch (IOException unreadable) {
      throw new BadInputException("A plug-in cannot be read: " + unreadable + ".", unreadable);
    }
    ClassLoader loader =
        new URLClassLoader(jars.toArray(new URL[0]), Plugins.class.getClassLoader());
    solvers =
        Suppliers.memoize(
            () -> {
              Solvers found = jars.isEmpty() ? Solvers.installed() : Solvers.installed(loader);
              found
                  .failures()
                  .forEach(why -> host.warn("A solver failed to load, and is left out: %s.", why));
              return found;
            });
    terms =
        Suppliers.memoize(
            () -> {
              Terms found = jars.isEmpty() ? Terms.installed() : Terms.installed(loader);
              found
                  .failures()
                  .forEach(why -> host.warn("A term failed to load, and is left out: %s.", why));
              return found;
            });
  }

  /** Returns our solvers and theirs. */
  public Solvers solvers() {
    return solvers.get();
  }

  /** Returns our terms and theirs. */
  public Terms terms() {
    return terms.get();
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
    if (folder && SERVICES.stream().map(path::resolve).anyMatch(Files::exists)) {
      return List.of(path.toRealPath());
    }
    List<Path> jars = folder ? jarsIn(path) : List.of(path.toRealPath());
    boolean provides = false;
    for (Path jar : jars) {
      for (String service : SERVICES) {
        provides |= namesProvider(jar, service, origin);
      }
    }
    check(
        provides,
        "The plug-in %s (from %s) holds no solver provider and no term: %s must name its class in %s.",
        path,
        origin,
        folder ? "a jar in it" : "the jar",
        String.join(" or ", SERVICES));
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

  private static boolean namesProvider(Path jar, String service, String origin) {
    try (JarFile file = new JarFile(jar.toFile())) {
      var entry = file.getEntry(service);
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
