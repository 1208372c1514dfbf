package dev.ell1.cli.bench;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.jobs.internal.problem.OperatorFlags.MATRIX;
import static dev.ell1.jobs.internal.problem.OperatorFlags.RHS;

import dev.ell1.Settings;
import dev.ell1.bench.internal.suite.Suite;
import dev.ell1.input.BadInputException;
import dev.ell1.internal.text.Wording;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.TableFlags;
import dev.ell1.jobs.internal.problem.ProblemLoader;
import dev.ell1.problem.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/**
 * A folder of a user's problems. Each is a file with the variables A and b, a LIBSVM file, or a
 * folder with files of those names. The other flags of a problem hold for them all.
 */
final class ProblemFolder {
  static final List<Flag<?>> FLAGS = Flag.concat(ProblemLoader.FLAGS, TableFlags.ALL);

  private static final String WITH_VARIABLES = "(?i).*\\.(mat|npz|h5|hdf5)";
  private static final String WITH_LABELS = "(?i).*\\.(svm|libsvm|svmlight)(\\.gz)?";

  /** Every file that is read, which no result may overwrite. */
  final List<String> files = new ArrayList<>();

  private final Arguments given;
  private final String matrix;
  private final String rhs;

  ProblemFolder(Arguments given) {
    this.given = given;
    matrix = given.get(MATRIX, "A").toString();
    rhs = given.get(RHS, "b").toString();
    files.addAll(given.files());
  }

  /** Reads each problem once, so that a bad one is refused before any solver runs. */
  Suite suite(Path folder, Settings settings) throws IOException {
    Map<String, LongFunction<Problem>> problems = new LinkedHashMap<>();
    List<String> others = new ArrayList<>();
    for (Path entry : entries(folder)) {
      String name = entry.getFileName().toString();
      Arguments own = inputs(entry);
      if (!own.any(MATRIX, RHS)) {
        others.add(name);
        continue;
      }
      files.addAll(own.files());
      problems.put(name, seed -> load(name, own, settings));
      var unused = load(name, own, settings);
    }
    check(
        !problems.isEmpty(),
        "%s holds no problem. Each is a .mat, .npz or .h5 file with the variables %s and %s, a .svm file, or a"
            + " folder with files such as %s.csv and %s.csv. %s and %s give other names.",
        folder,
        matrix,
        rhs,
        matrix,
        rhs,
        MATRIX,
        RHS);
    if (!others.isEmpty()) {
      given.host().note("%s holds no problem in %s.", folder, Wording.sample(others));
    }
    return new Suite(folder.toString(), Suite.TOLERANCE, problems);
  }

  private static Problem load(String name, Arguments own, Settings settings) {
    try {
      return new ProblemLoader(own).load(settings).problem();
    } catch (BadInputException refused) {
      throw refused.at("The problem " + name);
    }
  }

  /** Returns the arguments with the entry's A and b, or with neither if it is no problem. */
  private Arguments inputs(Path entry) throws IOException {
    Arguments own = given.with(MATRIX, null).with(RHS, null);
    if (Files.isDirectory(entry)) {
      for (Path file : entries(entry)) {
        String stem = file.getFileName().toString().replaceFirst("(?i)\\.\\w+(\\.gz)?$", "");
        Flag<Object> flag = stem.equals(matrix) ? MATRIX : stem.equals(rhs) ? RHS : null;
        if (flag != null && !file.toString().endsWith(".hdr")) {
          check(!own.has(flag), "%s and %s both give %s. Keep one.", own.get(flag), file, stem);
          own = own.with(flag, file.toString());
        }
      }
    } else if (entry.toString().matches(WITH_VARIABLES)) {
      return own.with(MATRIX, entry + ":" + matrix).with(RHS, entry + ":" + rhs);
    } else if (entry.toString().matches(WITH_LABELS)) {
      return own.with(MATRIX, entry.toString());
    }
    return own;
  }

  /** Returns what a folder holds, but for hidden files, in the order of the names. */
  private static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> !entry.getFileName().toString().startsWith("."))
          .sorted()
          .toList();
    }
  }
}
