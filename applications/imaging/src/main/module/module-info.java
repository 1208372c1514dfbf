module dev.ell1.imaging {
  requires transitive dev.ell1.operators;
  requires com.google.common;
  requires commons.math3;
  requires static transitive org.jspecify;

  exports dev.ell1.imaging;
}
