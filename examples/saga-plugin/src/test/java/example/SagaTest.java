package example;

import dev.ell1.testkit.SolverConformance;

class SagaTest extends SolverConformance {
  SagaTest() { super(new Saga()); }
}
