package dev.ell1.cli.bench;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.Settings;
import dev.ell1.bench.internal.suite.Suite;
import dev.ell1.input.BadInputException;
import dev.ell1.internal.text.Wording;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.TableFlags;
import dev.ell1.jobs.internal.problem.OperatorFlags;
import dev.ell1.jobs.internal.problem.ProblemLoader;
import dev.ell1.problem.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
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
    matrix = given.get(OperatorFlags.MATRIX, "A").toString();
    rhs = given.get(OperatorFlags.RHS, "b").toString();
    files.addAll(given.files());
  }

  /** Reads each problem once, so that a bad one is refused before any solver runs. */
  Suite suite(Path folder, Settings settings) throws IOException {
    Map<String, LongFunction<Problem>> problems = new LinkedHashMap<>();
    List<String> others = new ArrayList<>();
    for (Path entry : entries(folder)) {
      String name = entry.getFileName().toString();
      Map<String, Object> values = inputs(entry);
      if (values.isEmpty()) {
        others.add(name);
        continue;
      }
      values.values().forEach(file -> files.add(file.toString()));
      for (Flag<?> flag : FLAGS) {
        if (given.has(flag)
            && !flag.equals(OperatorFlags.MATRIX)
            && !flag.equals(OperatorFlags.RHS)) {
          values.put(flag.name(), given.require(flag));
        }
      }
      Arguments own = new Arguments(FLAGS, values, given.host());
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
        OperatorFlags.MATRIX,
        OperatorFlags.RHS);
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

  /** Returns the values of the flags for A and b, or none if the entry is no problem. */
  private Map<String, Object> inputs(Path entry) throws IOException {
    Map<String, Object> values = new HashMap<>();
    if (Files.isDirectory(entry)) {
      for (Path file : entries(entry)) {
        String stem = file.getFileName().toString().replaceFirst("(?i)\\.\\w+(\\.gz)?$", "");
        Flag<?> flag =
            stem.equals(matrix)
                ? OperatorFlags.MATRIX
                : stem.equals(rhs) ? OperatorFlags.RHS : null;
        Object other =
            flag == null || file.toString().endsWith(".hdr")
                ? null
                : values.put(flag.name(), file.toString());
        check(
            other == null, "%s and %s both give %s. Keep one.", String.valueOf(other), file, stem);
      }
    } else if (entry.toString().matches(WITH_VARIABLES)) {
      values.put(OperatorFlags.MATRIX.name(), entry + ":" + matrix);
      values.put(OperatorFlags.RHS.name(), entry + ":" + rhs);
    } else if (entry.toString().matches(WITH_LABELS)) {
      values.put(OperatorFlags.MATRIX.name(), entry.toString());
    }
    return values;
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
