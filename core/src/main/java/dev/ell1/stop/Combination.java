package dev.ell1.stop;

/** Two rules, of which both or either must be met. */
record Combination(StoppingRule first, StoppingRule second, boolean both) implements StoppingRule {
  @Override
  public boolean isMet(Progress progress) {
    return both
        ? first.isMet(progress) && second.isMet(progress)
        : first.isMet(progress) || second.isMet(progress);
  }

  @Override
  public boolean needsCertificates() {
    return first.needsCertificates() || second.needsCertificates();
  }

  @Override
  public boolean needsPublishedRule() {
    return first.needsPublishedRule() || second.needsPublishedRule();
  }
}
