package dev.ell1.regression.internal.design;

/** A number that is exactly value + error, of which value is the nearest double. */
public record Rounded(double value, double error) {
  /** Returns a + b, by Knuth's two-sum. */
  public static Rounded sum(double a, double b) {
    double sum = a + b;
    double part = sum - a;
    return new Rounded(sum, (a - (sum - part)) + (b - part));
  }
}
