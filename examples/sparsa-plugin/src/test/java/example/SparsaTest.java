package example;

import dev.ell1.testkit.SolverConformance;

class SparsaTest extends SolverConformance {
  SparsaTest() { super(new Sparsa()); }
}
