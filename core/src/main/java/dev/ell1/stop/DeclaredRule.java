package dev.ell1.stop;

/** A rule with what it needs of the driver and of the solver. */
record DeclaredRule(StoppingRule test, boolean needsCertificates, boolean needsPublishedRule)
    implements StoppingRule {
  static final StoppingRule CERTIFIED = new DeclaredRule(Progress::isCertified, true, false);

  @Override
  public boolean isMet(Progress progress) {
    return test.isMet(progress);
  }
}
