package dev.ell1.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Runs what spark-submit runs, on Spark's libraries alone, with the bundle given by --jars. */
@EnabledIfSystemProperty(named = "ell1.spark.profile", matches = "cluster")
class ClusterSubmitTrial {
  @Test
  void theBundleWorksBesideSparksOwnLibraries(@TempDir Path folder) throws Exception {
    Sessions.prepareHome();
    String classPath = sparksClassPath();
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
    command.addAll(List.of("-cp", classPath, "org.apache.spark.deploy.SparkSubmit"));
    Sessions.LOOPBACK.forEach((key, value) -> command.addAll(List.of("--conf", key + "=" + value)));
    command.addAll(List.of("--conf", "spark.executor.extraClassPath=" + classPath));
    command.addAll(
        List.of("--conf", "spark.serializer=org.apache.spark.serializer.KryoSerializer"));
    command.addAll(List.of("--master", Sessions.CLUSTER));
    command.addAll(List.of("--jars", System.getProperty("ell1.spark.bundle")));
    command.addAll(List.of("--class", SubmittedJob.class.getName(), jarOfTheJob(folder)));
    command.add(folder.resolve("model").toString());

    Path log = Path.of("target", "submit.log");
    Process submit =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertTrue(submit.waitFor(15, TimeUnit.MINUTES), "See " + log);
    } finally {
      submit.descendants().forEach(ProcessHandle::destroyForcibly);
      submit.destroyForcibly();
    }
    assertEquals(
        List.of(
            "job: Spark uses JTransforms-3.1.jar",
            "job: Spark uses guava-33.6.0-jre.jar",
            "job: batch optimal, with the driver's kernels: true",
            "job: model optimal, slope 3.00",
            "job: logistic optimal, 0 wrong"),
        Files.readAllLines(log).stream().filter(line -> line.startsWith("job: ")).toList(),
        "See " + log);
  }

  private static String sparksClassPath() throws IOException {
    try (Stream<Path> own = Files.list(Path.of("target", "spark-own").toAbsolutePath())) {
      Stream<String> shared =
          Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
              .filter(entry -> entry.endsWith(".jar"))
              .filter(
                  jar ->
                      !new File(jar).getName().matches("(ell1|JTransforms|JLargeArrays|guava)-.*"));
      return Stream.concat(own.map(Path::toString), shared)
          .collect(Collectors.joining(File.pathSeparator));
    }
  }

  private static String jarOfTheJob(Path folder) throws IOException {
    String entry = SubmittedJob.class.getName().replace('.', '/') + ".class";
    Path jar = folder.resolve("job.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
        InputStream code = SubmittedJob.class.getResourceAsStream("/" + entry)) {
      out.putNextEntry(new JarEntry(entry));
      code.transferTo(out);
    }
    return jar.toString();
  }
}
