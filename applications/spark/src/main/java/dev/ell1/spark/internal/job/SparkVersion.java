package dev.ell1.spark.internal.job;

import dev.ell1.input.BadInputException;

/** Refuses an old Spark by its version, which is clearer than a later NoSuchMethodError. */
public final class SparkVersion {
  private static final int OLDEST_MAJOR = 4;

  private SparkVersion() {}

  /** Checks the Spark that is on the class path. */
  public static void requireSupported() {
    requireSupported(org.apache.spark.package$.MODULE$.SPARK_VERSION());
  }

  /**
   * Checks a version such as 3.5.1. One that starts with no number is given the benefit of doubt.
   */
  public static void requireSupported(String version) {
    BadInputException.check(
        !version.matches("[0-" + (OLDEST_MAJOR - 1) + "]\\..*"),
        "This is Spark %s, but ell1 needs Spark %s.0 or later, with Scala 2.13.",
        version,
        OLDEST_MAJOR);
  }
}
