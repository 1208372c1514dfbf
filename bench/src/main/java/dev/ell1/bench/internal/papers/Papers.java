package dev.ell1.bench.internal.papers;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.bench.internal.run.Experiment;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The catalogue of experiments. */
public final class Papers {
  /** Tells how to read the rows of added solvers. */
  public static final String ADDED_NOTE =
      "The papers' solvers stop by the papers' rules. A solver marked + was added, and runs until"
          + " its answer is certified; \"via lasso\" means by a sequence of lasso problems.";

  private Papers() {}

  /**
   * Returns the experiments whose names are the given ones, or start with one and a hyphen. With no
   * names, returns all.
   */
  public static List<Experiment> select(PaperOptions options, List<String> names) {
    List<Experiment> all =
        Stream.of(
                new ProximityPaper(options).experiments(),
                new AlternatingDirectionPaper(options).experiments(),
                new ContinuationPaper(options).experiments(),
                new OneL1Paper(options).experiments())
            .flatMap(List::stream)
            .toList();
    for (String name : names) {
      check(
          all.stream().anyMatch(experiment -> matches(experiment, name)),
          "There is no experiment '%s'. Name a paper (proximity, adm, fpc, onel1) or one of: %s.",
          name,
          all.stream().map(Experiment::name).collect(Collectors.joining(", ")));
    }
    return all.stream()
        .filter(one -> names.isEmpty() || names.stream().anyMatch(name -> matches(one, name)))
        .toList();
  }

  private static boolean matches(Experiment experiment, String name) {
    return (experiment.name() + "-").startsWith(name + "-");
  }
}
