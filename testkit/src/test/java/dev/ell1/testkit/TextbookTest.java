package dev.ell1.testkit;

import org.junit.jupiter.api.Tag;

/** The solver that the wrong ones are made from breaks no law, so each fault is what is caught. */
@Tag("long")
@net.jqwik.api.Tag("long")
class TextbookTest extends SolverConformance {
  TextbookTest() {
    super(new Textbook());
  }
}
