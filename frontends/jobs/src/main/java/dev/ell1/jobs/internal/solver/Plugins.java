package dev.ell1.jobs.internal.solver;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.input.BadInputException.refusal;

import com.google.common.base.Splitter;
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
import java.util.List;
import java.util.Objects;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Loads the solvers and terms of the given jars, of ELL1_PLUGINS and of the plugins folder. */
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

  private final Host host;
  private final List<URL> jars = new ArrayList<>();
  private final @Nullable ClassLoader loader;
  private @Nullable Solvers solvers;
  private @Nullable Terms terms;

  /**
   * Finds the jars, and refuses a bad one. What fails to load from them is reported on first use,
   * and hides nothing else.
   */
  public Plugins(List<String> given, Host host) {
    this.host = host;
    try {
      for (String path : given) {
        add(Path.of(path), host.spell(PLUGIN));
      }
      String listed = System.getenv().getOrDefault(VARIABLE, "");
      for (String path : Splitter.on(File.pathSeparator).omitEmptyStrings().split(listed)) {
        add(Path.of(path), VARIABLE);
      }
      String folder = System.getProperty(FOLDER);
      if (folder != null && !jarsIn(Path.of(folder)).isEmpty()) {
        add(Path.of(folder), "the plugins folder");
      }
      URL[] urls = jars.toArray(URL[]::new);
      loader = jars.isEmpty() ? null : new URLClassLoader(urls, Plugins.class.getClassLoader());
    } catch (IOException unreadable) {
      throw new BadInputException("A plug-in cannot be read: " + unreadable + ".", unreadable);
    }
  }

  /** Returns our solvers and theirs. */
  public synchronized Solvers solvers() {
    if (solvers == null) {
      solvers = loader == null ? Solvers.installed() : Solvers.installed(loader);
      solvers
          .failures()
          .forEach(why -> host.warn("A solver failed to load, and is left out: %s.", why));
    }
    return solvers;
  }

  /** Returns our terms and theirs. */
  public synchronized Terms terms() {
    if (terms == null) {
      terms = loader == null ? Terms.installed() : Terms.installed(loader);
      terms
          .failures()
          .forEach(why -> host.warn("A term failed to load, and is left out: %s.", why));
    }
    return terms;
  }

  /** Adds a jar, a folder of classes, or a folder's jars, of which some may be libraries. */
  private void add(Path path, String origin) throws IOException {
    check(Files.exists(path), "The plug-in %s (from %s) does not exist.", path, origin);
    boolean classes = SERVICES.stream().map(path::resolve).anyMatch(Files::exists);
    boolean provides = classes;
    for (Path jar : classes || !Files.isDirectory(path) ? List.of(path) : jarsIn(path)) {
      provides |= classes || namesProvider(jar, origin);
      jars.add(jar.toRealPath().toUri().toURL());
    }
    check(
        provides,
        "The plug-in %s (from %s) holds no solver provider and no term: a jar must name its class in %s.",
        path,
        origin,
        String.join(" or ", SERVICES));
  }

  private static List<Path> jarsIn(Path folder) {
    File[] found = folder.toFile().listFiles((parent, name) -> name.matches("(?i).*\\.jar"));
    return found == null ? List.of() : Stream.of(found).map(File::toPath).sorted().toList();
  }

  private static boolean namesProvider(Path jar, String origin) {
    try (JarFile file = new JarFile(jar.toFile())) {
      for (var entry : SERVICES.stream().map(file::getEntry).filter(Objects::nonNull).toList()) {
        String text = new String(file.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8);
        if (text.lines().anyMatch(line -> !line.isBlank() && !line.strip().startsWith("#"))) {
          return true;
        }
      }
      return false;
    } catch (IOException damaged) {
      throw refusal(
          "The plug-in %s (from %s) is not a readable jar: %s.", jar, origin, damaged.getMessage());
    }
  }
}
