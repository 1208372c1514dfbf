package dev.ell1;

import com.google.common.base.Suppliers;
import dev.ell1.certificate.Certificate;
import dev.ell1.certificate.internal.Certifier;
import dev.ell1.input.BadInputException;
import dev.ell1.internal.check.Inputs;
import dev.ell1.linear.LinearOperator;
import dev.ell1.problem.Problem;
import dev.ell1.spi.SolverProvider;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A set of solvers, looked up by name or by what they serve. It is immutable. */
public final class Solvers {
  /** The name that stands for the best-ranked solver that serves a problem. */
  public static final String AUTO = "auto";

  private static final Supplier<Solvers> INSTALLED =
      Suppliers.memoize(() -> installed(Solvers.class.getClassLoader()));

  private final List<SolverProvider> providers;
  private final List<String> failures;

  private final @Nullable BiConsumer<Problem, Settings> listener;

  private Solvers(
      List<SolverProvider> providers,
      List<String> failures,
      @Nullable BiConsumer<Problem, Settings> listener) {
    this.providers = List.copyOf(providers);
    this.failures = List.copyOf(failures);
    this.listener = listener;
  }

  /** Returns the solvers on the class path that holds ell1. */
  public static Solvers installed() {
    return INSTALLED.get();
  }

  /**
   * Returns the solvers that a class loader can see.
   *
   * @throws BadInputException if two have one name
   */
  public static Solvers installed(ClassLoader classLoader) {
    ProviderLoader loader = new ProviderLoader();
    loader.load(classLoader);
    return new Solvers(loader.providers, loader.failures, null);
  }

  /** Returns exactly the given solvers. */
  public static Solvers of(SolverProvider... providers) {
    ProviderLoader loader = new ProviderLoader();
    for (SolverProvider provider : providers) {
      ProviderLoader.vet(provider);
      loader.add(provider);
    }
    return new Solvers(loader.providers, loader.failures, null);
  }

  /** Returns every solver, the best-ranked first. */
  public List<Solver> all() {
    return providers.stream().map(provider -> new Solver(provider, providers)).toList();
  }

  /** Returns a line for each provider that could not be loaded. */
  public List<String> failures() {
    return failures;
  }

  /** Returns the solvers that serve a problem, the best-ranked first. */
  public List<Solver> serving(Problem problem) {
    return all().stream().filter(solver -> solver.serves(problem)).toList();
  }

  /** Returns the solver with the given name, or refuses with the names that there are. */
  public Solver named(String name) {
    for (SolverProvider provider : providers) {
      if (provider.name().equals(name)) {
        return new Solver(provider, providers);
      }
    }
    throw new BadInputException("There is no solver '" + name + "'. " + inventory());
  }

  /** Returns the solver with the given name or, for {@link #AUTO}, the best for the problem. */
  public Solver select(String name, Problem problem, Settings settings) {
    if (!name.equals(AUTO)) {
      return named(name);
    } else if (listener != null) {
      listener.accept(problem, settings);
    }
    for (SolverProvider provider : providers) {
      if (Solver.objectionOf(provider, problem, settings).isEmpty()) {
        return new Solver(provider, providers);
      }
    }
    String rule = settings.stop().needsPublishedRule() ? " with a published stopping rule" : "";
    throw BadInputException.refusal("No solver takes %s%s. %s", problem, rule, inventory());
  }

  /**
   * Returns every solver, the best-ranked first, with the reason that {@link #AUTO} chooses it or
   * does not. It solves nothing.
   */
  public List<Candidate> explain(Problem problem, Settings settings) {
    return Candidate.among(all(), problem, settings);
  }

  /**
   * Returns these solvers with a listener that hears, on any thread, of each problem for which one
   * is chosen. So the choice in a path or a recovery can be passed to {@link #explain}.
   */
  public Solvers withListener(BiConsumer<Problem, Settings> ofChoices) {
    return new Solvers(providers, failures, ofChoices);
  }

  /** Solves with the best solver for the problem, and default settings. */
  public Solution solve(Problem problem) {
    return solve(problem, Settings.defaults());
  }

  /** Solves with the best solver for the problem. */
  public Solution solve(Problem problem, Settings settings) {
    return select(AUTO, problem, settings).solve(problem, settings);
  }

  /**
   * Solves independent problems in parallel, each with its best solver: see {@link
   * Solver#solveAll}.
   */
  public List<Solution> solveAll(List<Problem> problems, Settings settings) {
    return ParallelSolves.solve(problems, problem -> select(AUTO, problem, settings), settings);
  }

  /**
   * Certifies an x that came without a y. Where the fidelity is smooth, y is its gradient at b −
   * Ax. Otherwise y comes from a solve that starts at x, under the given settings.
   */
  public Certificate certify(Problem problem, double[] x, Settings settings) {
    LinearOperator a = problem.operator();
    double[] given = Inputs.domainVector("x", x, a);
    if (!problem.penalty().isConvex()) {
      return Certificate.of(problem, given, certify(problem.tangentAt(given), given, settings).y());
    } else if (!problem.fidelity().isSmooth()) {
      double tolerance = settings.tolerance().orElse(Settings.DEFAULT_TOLERANCE);
      // The bound should add little to the gap that x itself has.
      Settings tighter = settings.withStart(given).withTolerance(tolerance / 10);
      return Certificate.of(problem, given, solve(problem, tighter).y());
    }
    return Certifier.once(
        problem, settings.threads(), certifier -> certifier.certifyAtGradient(given));
  }

  /**
   * Returns λmax, the least λ at which every penalised entry is 0; the problem's own λ is ignored.
   * It takes one product, and a solve on the unpenalised entries if there are any. Under l1l1 or
   * the quantile loss, ties in b take a few more solves.
   */
  public double lambdaMax(Problem problem, Settings settings) {
    return new LambdaMax(this, problem, settings.threads()).find();
  }

  private String inventory() {
    String broken = failures.isEmpty() ? "" : " Not loaded: " + String.join("; ", failures) + ".";
    if (providers.isEmpty()) {
      return "None is installed: add dev.ell1:ell1-all to the class path." + broken;
    }
    List<String> names = providers.stream().map(SolverProvider::name).toList();
    return "Installed: " + String.join(", ", names) + "." + broken;
  }
}
