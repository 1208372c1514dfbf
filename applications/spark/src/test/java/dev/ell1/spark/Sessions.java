package dev.ell1.spark;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** Real Spark, on the loopback address alone. */
final class Sessions {
  static final Map<String, String> LOOPBACK =
      Map.of(
          "spark.driver.host", "127.0.0.1",
          "spark.driver.bindAddress", "127.0.0.1",
          "spark.ui.enabled", "false",
          "spark.master.rest.enabled", "false",
          "spark.ui.showConsoleProgress", "false");

  static final String CLUSTER = "local-cluster[2,1,1024]";

  private Sessions() {}

  /** Returns the session that all tests share. Spark stops it when the JVM exits. */
  static SparkSession local() {
    return builder("local[2]").getOrCreate();
  }

  static JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(local().sparkContext());
  }

  /** Returns how many jobs the shared session has been given. */
  static int jobs() {
    return local().sparkContext().dagScheduler().numTotalJobs();
  }

  static SparkSession.Builder builder(String master) {
    SparkSession.Builder builder =
        SparkSession.builder()
            .master(master)
            .config("spark.sql.shuffle.partitions", "2")
            .config("spark.sql.warehouse.dir", "target/warehouse");
    LOOPBACK.forEach(builder::config);
    return builder;
  }

  /** A local cluster hangs unless SPARK_HOME has a folder of jars, even an empty one. */
  static void prepareHome() {
    try {
      Files.createDirectories(Path.of(System.getenv("SPARK_HOME"), "jars"));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Waits for something that Spark does in the background. */
  static void await(String what, BooleanSupplier holds) {
    for (int polls = 0; !holds.getAsBoolean(); polls++) {
      assertTrue(polls < 12_000, "Waited in vain until " + what);
      LockSupport.parkNanos(10_000_000);
    }
  }
}
