package dev.ell1.internal.kernel;

/** The simd module's verdict on this JVM and processor. */
public interface VectorSupport {
  /** The verdict when the simd module is not installed. */
  VectorSupport NONE =
      new VectorSupport() {
        @Override
        public boolean isFast() {
          return false;
        }
      };

  /** Returns true if the Vector API will be compiled to wide, fused multiply-add instructions. */
  boolean isFast();
}
