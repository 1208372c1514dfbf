package dev.ell1.jobs.internal.bridge;

import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.io.ArrayFiles;
import dev.ell1.io.DataArray;
import dev.ell1.io.Outputs;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Host;
import dev.ell1.jobs.internal.arguments.TableFlags;
import dev.ell1.jobs.internal.path.PathJob;
import dev.ell1.jobs.internal.path.PathResult;
import dev.ell1.jobs.internal.path.PredictJob;
import dev.ell1.jobs.internal.problem.ProblemLoader;
import dev.ell1.jobs.internal.report.Report;
import dev.ell1.jobs.internal.solve.Answer;
import dev.ell1.jobs.internal.solve.CheckJob;
import dev.ell1.jobs.internal.solve.SolveJob;
import dev.ell1.jobs.internal.solver.Plugins;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Runs the job that a request names, and gathers its report and its arrays into one reply. */
final class Calls implements Host {
  private static final Flag<String> SAVE = Flag.text("save", "FILE", "Write the model.");

  private final Map<List<Path>, Plugins> loaded = new HashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private List<Path> jars = List.of();

  /** The request holds the name of a job, its named values, the plug-ins and Python's folder. */
  Map<String, Object> run(Map<?, ?> request) {
    notes.clear();
    warnings.clear();
    jars = new ArrayList<>();
    for (Object jar : (List<?>) part(request, "plugins")) {
      jars.add(Path.of(jar.toString()));
    }
    Map<String, Object> reply = new HashMap<>();
    String job = part(request, "job").toString();
    Report report =
        switch (job) {
          case "solve" -> solve(arguments(request, SolveJob.FLAGS), reply);
          case "check" -> CheckJob.run(arguments(request, CheckJob.FLAGS), this).report();
          case "path" -> path(arguments(request, Flag.concat(PathJob.FLAGS, List.of(SAVE))), reply);
          case "predict" -> PredictJob.run(arguments(request, PredictJob.FLAGS), this).report();
          default -> throw new IllegalStateException("Python asked for the unknown job " + job);
        };
    reply.put("report", report.values());
    reply.put("notes", notes);
    reply.put("warnings", warnings);
    return reply;
  }

  private Report solve(Arguments given, Map<String, Object> reply) {
    Answer answer = new SolveJob(given, this).run();
    DataArray x = answer.x();
    reply.put("x", x);
    reply.put("y", answer.y());
    reply.put("names", x.rowNames());
    reply.put("column_names", x.columnNames());
    if (ProblemLoader.hasSignal(given)) {
      reply.put("signal", answer.signal());
    }
    return answer.report();
  }

  private Report path(Arguments given, Map<String, Object> reply) {
    Path save = given.has(SAVE) ? Path.of(given.require(SAVE)) : null;
    Outputs.protecting(given.files(PathJob.FLAGS).toArray(new String[0])).check(save);
    PathResult result = PathJob.run(given, this);
    if (save != null && result.status() != Status.CANCELLED) {
      Outputs.write(save, result.model()::write);
    }
    reply.put("coefficients", result.coefficients());
    reply.put("names", result.featureNames());
    return result.report();
  }

  /** A JVM cannot change its working directory, so the name of a file is resolved in Python's. */
  private static Arguments arguments(Map<?, ?> request, List<Flag<?>> own) {
    Map<String, Object> values = new HashMap<>();
    ((Map<?, ?>) part(request, "values"))
        .forEach((name, value) -> values.put(name.toString(), value));
    List<Flag<?>> flags = Flag.concat(own, TableFlags.ALL);
    for (Flag<?> flag : flags) {
      if (flag.kind() == Flag.Kind.INPUT && values.get(flag.name()) instanceof String file) {
        String resolved = new File(part(request, "folder").toString(), file).getPath();
        if (!new File(file).isAbsolute() && Files.isRegularFile(ArrayFiles.fileOf(resolved))) {
          values.put(flag.name(), resolved);
        }
      }
    }
    return Arguments.of(flags, values);
  }

  private static Object part(Map<?, ?> request, String key) {
    return Objects.requireNonNull(request.get(key), key);
  }

  @Override
  public Solvers solvers() {
    return loaded.computeIfAbsent(jars, paths -> Plugins.load(paths, this::warn)).solvers();
  }

  @Override
  public synchronized void note(String sentence) {
    notes.add(sentence);
  }

  @Override
  public synchronized void warn(String sentence) {
    warnings.add(sentence);
  }
}
