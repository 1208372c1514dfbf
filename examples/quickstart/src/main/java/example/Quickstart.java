package example;

import dev.ell1.Solution;
import dev.ell1.Solvers;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Problem;
import java.util.Random;

/** Recovers a sparse signal from a quarter of its cosine transform. */
public final class Quickstart {
  private Quickstart() {}

  public static void main(String[] arguments) {
    int n = 8192;
    Random random = new Random(1);
    double[] signal = new double[n];
    random.ints(0, n).distinct().limit(150).forEach(j -> signal[j] = random.nextGaussian());

    int[] sampled = random.ints(0, n).distinct().limit(n / 4).toArray();
    Operator a = Operators.dct(n).rows(sampled);
    double[] b = a.apply(signal);

    Solution solution = Solvers.installed().solve(Problem.basisPursuit(a, b));

    System.out.println("status: " + solution.status());
    System.out.printf("gap: %.1e%n", solution.certificate().gap());
    System.out.printf("distance from the signal: %.1e%n", Vectors.distance(solution.x(), signal));
    System.out.println("kernels: " + Vectors.kernels());
  }
}
