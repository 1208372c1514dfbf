package dev.ell1.spi;

/** What a step tells the driver, which verifies each claim that it can. */
public enum Signal {
  /** Go on. */
  CONTINUE,
  /** The current x and y are worth certifying now. */
  CERTIFY,
  /** The stopping rule of the paper is met. It counts only if the caller chose that rule. */
  PUBLISHED_RULE_MET,
  /** No further step can help. */
  STALLED,
  /** The current y proves that no x fits. If it does not, the driver goes on. */
  INFEASIBLE
}
