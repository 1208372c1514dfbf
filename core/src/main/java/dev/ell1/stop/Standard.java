package dev.ell1.stop;

/** The two rules that the driver and the solver work out between them. */
enum Standard implements StoppingRule {
  CERTIFIED,
  PUBLISHED;

  @Override
  public boolean isMet(Progress progress) {
    return this == CERTIFIED ? progress.isCertified() : progress.meetsPublishedRule();
  }

  @Override
  public boolean needsCertificates() {
    return this == CERTIFIED;
  }

  @Override
  public boolean needsPublishedRule() {
    return this == PUBLISHED;
  }
}
