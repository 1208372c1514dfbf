package dev.ell1.jobs.internal.bridge;

import dev.ell1.input.Parameter;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.ArrayFiles;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Host;
import dev.ell1.jobs.internal.image.ImageJob;
import dev.ell1.jobs.internal.path.ModelJob;
import dev.ell1.jobs.internal.path.PathJob;
import dev.ell1.jobs.internal.path.PredictJob;
import dev.ell1.jobs.internal.report.JobResult;
import dev.ell1.jobs.internal.solve.CheckJob;
import dev.ell1.jobs.internal.solve.SolveJob;
import dev.ell1.jobs.internal.solver.Plugins;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;

/** Runs the job that a request names, and gathers its report and its arrays into one reply. */
final class Calls implements Host {
  private final Map<List<String>, Plugins> loaded = new HashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  /** The name of a job, its named values, the plug-ins, Python's folder and its odd keywords. */
  private Map<?, ?> request = Map.of();

  Map<String, Object> run(Map<?, ?> latest) {
    request = latest;
    notes.clear();
    warnings.clear();
    JobResult result =
        switch (part("job").toString()) {
          case "solve" -> SolveJob.run(arguments(SolveJob.FLAGS));
          case "check" -> CheckJob.run(arguments(CheckJob.FLAGS));
          case "path" -> PathJob.run(arguments(PathJob.FLAGS));
          case "predict" -> PredictJob.run(arguments(PredictJob.FLAGS));
          case "model" -> ModelJob.run(arguments(ModelJob.FLAGS));
          case "image" -> ImageJob.inMemory(arguments(ImageJob.FLAGS));
          default -> throw new IllegalStateException("Python asked for the job " + part("job"));
        };
    result.files().run();
    Map<String, Object> reply = new HashMap<>(result.arrays().get());
    List<?> extras = (List<?>) part("extras");
    reply
        .entrySet()
        .removeIf(each -> each.getValue() instanceof Supplier && !extras.contains(each.getKey()));
    reply.replaceAll((name, value) -> value instanceof Supplier<?> extra ? extra.get() : value);
    reply.putAll(Map.of("report", result.values(), "notes", notes, "warnings", warnings));
    return reply;
  }

  /** A JVM cannot change its working directory, so the name of a file is resolved in Python's. */
  private Arguments arguments(List<Flag<?>> flags) {
    Map<String, Object> values = new HashMap<>();
    ((Map<?, ?>) part("values")).forEach((name, value) -> values.put(name.toString(), value));
    for (Flag<?> flag : flags) {
      if (values.get(flag.name()) instanceof String file) {
        String resolved =
            new File(file).isAbsolute()
                ? file
                : new File(part("folder").toString(), file).getPath();
        if (flag.kind == Flag.Kind.OUTPUT) {
          values.put(flag.name(), Path.of(resolved));
        } else if (flag.kind == Flag.Kind.INPUT
            && Files.isRegularFile(ArrayFiles.fileOf(resolved))) {
          values.put(flag.name(), resolved);
        }
      }
    }
    return new Arguments(flags, values, this);
  }

  private Object part(String key) {
    return Objects.requireNonNull(request.get(key), key);
  }

  @Override
  public Plugins plugins() {
    List<String> jars = ((List<?>) part("plugins")).stream().map(Object::toString).toList();
    return loaded.computeIfAbsent(jars, absent -> new Plugins(jars, this));
  }

  /** Spells a keyword argument, such as `time_limit`, `header=False` or `missing='drop'`. */
  @Override
  public String spell(Parameter parameter) {
    Object odd = ((Map<?, ?>) part("keywords")).get(parameter.name());
    Object keyword = odd != null ? odd : parameter.name().replace('-', '_');
    Object value = parameter.value();
    if (value instanceof Boolean on) {
      value = on ? "True" : "False";
    } else if (value instanceof String text) {
      value = Wording.quote(text);
    }
    return "`" + keyword + (value == null ? "" : "=" + value) + "`";
  }

  @Override
  public synchronized void tell(String sentence, boolean warning) {
    (warning ? warnings : notes).add(sentence);
  }
}
