package dev.ell1.auto.internal.composite;

import dev.ell1.spi.Signal;

/** Decides which objectives the working-set method minimises, and how accurately. */
interface OuterMethod {

  /** Takes one round. */
  Signal step();
}
