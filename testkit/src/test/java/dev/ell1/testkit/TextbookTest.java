package dev.ell1.testkit;

/** The solver that the wrong ones are made from breaks no law, so each fault is what is caught. */
class TextbookTest extends SolverConformance {
  TextbookTest() {
    super(new Textbook());
  }
}
