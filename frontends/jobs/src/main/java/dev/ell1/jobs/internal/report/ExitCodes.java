package dev.ell1.jobs.internal.report;

import dev.ell1.Status;

/** The exit codes of every command. */
public final class ExitCodes {
  /** The command did what was asked. */
  public static final int DONE = 0;

  /** A fault of ell1 or of a plug-in. */
  public static final int BUG = 1;

  /** The input was refused. */
  public static final int BAD_INPUT = 2;

  /** There is no proof: a limit, a cancellation, a stall or a failed check. */
  public static final int UNPROVED = 3;

  /** No x fits. */
  public static final int INFEASIBLE = 4;

  private ExitCodes() {}

  /** Returns the code for the way that a solve ended. */
  public static int of(Status status) {
    if (status.isSuccess()) {
      return DONE;
    }
    return status == Status.INFEASIBLE ? INFEASIBLE : UNPROVED;
  }
}
