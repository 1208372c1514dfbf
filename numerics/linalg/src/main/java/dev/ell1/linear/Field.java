package dev.ell1.linear;

/** The kind of number in a vector. A complex vector interleaves real and imaginary parts. */
public enum Field {
  /** One {@code double} an entry. */
  REAL,
  /** Two {@code double}s an entry: the real part, then the imaginary part. */
  COMPLEX;

  /** Returns how many {@code double}s one entry takes: 1 or 2. */
  public int width() {
    return this == REAL ? 1 : 2;
  }

  /** Returns the length of the array that holds the given number of entries. */
  public int length(int entries) {
    return Math.multiplyExact(entries, width());
  }

  /** Returns the modulus of one entry of a vector over this field. */
  public double modulus(double[] vector, int entry) {
    if (this == REAL) {
      return Math.abs(vector[entry]);
    }
    double re = vector[2 * entry];
    double im = vector[2 * entry + 1];
    double square = re * re + im * im;
    // Math.hypot is many times slower, and only needed where the square leaves the range.
    return (square > 1e-290 && square < 1e290) || (re == 0 && im == 0)
        ? Math.sqrt(square)
        : Math.hypot(re, im);
  }

  /** Returns a new vector over this field with the given real entries. */
  public double[] fromReal(double[] real) {
    double[] vector = new double[length(real.length)];
    for (int i = 0; i < real.length; i++) {
      vector[i * width()] = real[i];
    }
    return vector;
  }
}
