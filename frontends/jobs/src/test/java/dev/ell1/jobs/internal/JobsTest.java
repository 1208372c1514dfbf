package dev.ell1.jobs.internal;

import static dev.ell1.jobs.internal.Frontend.vector;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.imaging.Phantom;
import dev.ell1.io.ArrayFiles;
import dev.ell1.io.DataArray;
import dev.ell1.io.Picture;
import dev.ell1.io.Pictures;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.image.ImageJob;
import dev.ell1.jobs.internal.path.PathJob;
import dev.ell1.jobs.internal.path.PredictJob;
import dev.ell1.jobs.internal.report.ExitCodes;
import dev.ell1.jobs.internal.report.JobResult;
import dev.ell1.jobs.internal.solve.CheckJob;
import dev.ell1.jobs.internal.solve.SolveJob;
import dev.ell1.linear.Field;
import dev.ell1.regression.Family;
import dev.ell1.term.Terms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each job, on data in memory and through a front end that is not the command line. */
class JobsTest {
  private static final DataArray IDENTITY =
      DataArray.of(Field.REAL, new int[] {2, 2}, new double[] {1, 0, 0, 1});

  private final Frontend user = new Frontend();
  @TempDir Path folder;

  private JobResult solve(Object... flags) {
    return SolveJob.run(user.given(SolveJob.FLAGS, flags));
  }

  private static double[] array(JobResult result, String name) {
    return ((DataArray) result.arrays().get().get(name)).values();
  }

  @Test
  void solveShrinksAndWritesOnlyWhenAsked() {
    Path out = folder.resolve("x.csv");
    JobResult result = solve("matrix", IDENTITY, "rhs", vector(3, -0.5), "lambda", 1, "out", out);
    assertEquals(ExitCodes.DONE, result.exitCode());
    assertArrayEquals(new double[] {2, 0}, array(result, "x"), 1e-8);
    assertEquals(2.625, (Double) result.values().get("objective"), 1e-8);
    assertFalse(Files.exists(out));
    result.files().run();
    assertArrayEquals(new double[] {2, 0}, ArrayFiles.read(out).values(), 1e-8);
  }

  @Test
  void checkProvesOnlyTheOptimum() {
    for (double first : new double[] {2, 2.5}) {
      Arguments given =
          user.given(
              CheckJob.FLAGS,
              "matrix",
              IDENTITY,
              "rhs",
              vector(3, -0.5),
              "lambda",
              1,
              "x",
              vector(first, 0));
      assertEquals(
          first == 2 ? ExitCodes.DONE : ExitCodes.UNPROVED, CheckJob.run(given).exitCode());
    }
  }

  @Test
  void theFrontEndSpellsRefusalsNotesAndAdvice() throws IOException {
    user.assertRefused(
        "[lambda] and [alpha] each set lambda",
        () -> solve("matrix", IDENTITY, "lambda", 1, "alpha", 1));
    user.assertRefused("[lamda] is unknown", () -> solve("lamda", 1));
    user.assertRefused("[max-iterations] takes a whole number", () -> solve("max-iterations", 1.5));
    user.assertRefused(
        "[model] is 'composite'", () -> solve("matrix", IDENTITY, "model", "composite"));
    user.assertRefused("[loss=huber] needs [huber-delta]", () -> solve("loss", "huber"));
    user.assertRefused("[quantile] is for [loss=quantile]", () -> solve("quantile", 0.1));
    String doubtful = Files.writeString(folder.resolve("--a.csv"), "1,2,x\n4,5,6\n").toString();
    user.assertRefused("--a.csv, line 1", () -> solve("matrix", doubtful));
    user.assertRefused("Give [header=true] or [header=false].", () -> solve("matrix", doubtful));

    String pairs = Files.writeString(folder.resolve("b.csv"), "1,5\n2,5\n").toString();
    JobResult zero = solve("matrix", pairs, "rhs", vector(1, 1), "lambda", 100);
    assertTrue(user.told.get(0).endsWith("give [decimal=comma]."), user.told::toString);
    assertTrue(zero.values().get("message").toString().contains("([lambda-ratio] below 1)"));
  }

  @Test
  void aBadResponseIsPlacedInItsOwnColumnAndUnderAMask() {
    DataArray counts =
        DataArray.of(Field.REAL, new int[] {3, 2}, new double[] {-9, -9, 1, 2, 3, -4})
            .withSource("b");
    user.assertRefused(
        "b, row 3, column 2: -4.0 is negative",
        () ->
            solve(
                "operator",
                "identity",
                "mask",
                vector(0, 1, 1),
                "rhs",
                counts,
                "loss",
                "poisson",
                "lambda",
                1));
  }

  static Stream<String> losses() {
    return Terms.installed().all(Family.class).stream().map(Family::name);
  }

  /** Without an intercept or scaling, the three jobs have one linear predictor. */
  @ParameterizedTest
  @MethodSource("losses")
  void solvePathAndPredictAgreeOnEveryFamily(String loss) {
    DataArray x =
        DataArray.of(Field.REAL, new int[] {30, 3}, new Random(1).doubles(90, -1, 1).toArray());
    double[] entries = x.values();
    DataArray y =
        vector(
            IntStream.range(0, 30)
                .mapToDouble(i -> entries[3 * i] + 0.2 * (i % 3) > 0 ? 2 : 1)
                .toArray());
    List<Object> shared =
        new ArrayList<>(List.of("matrix", x, "rhs", y, "loss", loss, "tol", 1e-10));
    shared.addAll(loss.equals("huber") ? List.of("huber-delta", 0.3) : List.of());
    double[] events = IntStream.range(0, 30).mapToDouble(i -> Math.min(1, i % 4)).toArray();
    shared.addAll(loss.equals("cox") ? List.of("event", vector(events)) : List.of());
    Path model = folder.resolve("model.json");
    JobResult single = solve(Stream.concat(shared.stream(), Stream.of("lambda", 0.7)).toArray());
    shared.addAll(
        List.of("lambdas", 0.7, "no-intercept", true, "no-standardize", true, "save", model));
    JobResult path = PathJob.run(user.given(PathJob.FLAGS, shared.toArray()));
    path.files().run();
    assertEquals(
        (Double) single.values().get("objective"),
        ((double[]) path.values().get("objectives"))[0],
        1e-7);

    JobResult predicted =
        PredictJob.run(user.given(PredictJob.FLAGS, "model", model.toString(), "matrix", x));
    double[] beta = array(path, "coefficients");
    int outputs = beta.length / 3;
    double[] means = new double[outputs];
    Arrays.setAll(
        means,
        c -> IntStream.range(0, 3).mapToDouble(j -> entries[j] * beta[j * outputs + c]).sum());
    Family.named(loss).toMeans(means, outputs);
    Object all = predicted.values().get("predictions");
    assertArrayEquals(
        means,
        all instanceof double[][] rows ? rows[0] : new double[] {((double[]) all)[0]},
        1e-12);
    assertEquals(loss, predicted.values().get("loss"));
  }

  @Test
  void imageRecoversAFullyMeasuredPicture() {
    Path in = folder.resolve("in.png");
    Path out = folder.resolve("out.npy");
    Pictures.write(in, Picture.of(16, 16, Phantom.sheppLogan(16)));
    JobResult result =
        ImageJob.run(
            user.given(ImageJob.FLAGS, "picture", in.toString(), "fraction", 1, "out", out));
    result.files().run();
    assertArrayEquals(Phantom.sheppLogan(16), ArrayFiles.read(out).values(), 0.003);
    user.assertRefused(
        "[slice] is for [kspace]",
        () ->
            ImageJob.run(
                user.given(ImageJob.FLAGS, "picture", in.toString(), "slice", 1, "out", out)));
  }
}
