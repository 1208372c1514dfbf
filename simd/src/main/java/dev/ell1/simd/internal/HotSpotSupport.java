package dev.ell1.simd.internal;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.ell1.internal.kernel.VectorSupport;
import java.lang.management.ManagementFactory;
import jdk.incubator.vector.DoubleVector;

/** Asks the JVM whether vector code will run fast. Where it will not, it is 10 to 1000× slower. */
public final class HotSpotSupport implements VectorSupport {
  private static final int C2_LEVEL = 4;
  private static final int NARROWEST_BITS = 256;

  @Override
  public boolean isFast() {
    try {
      if (DoubleVector.SPECIES_PREFERRED.vectorBitSize() < NARROWEST_BITS) {
        return false;
      }
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm != null && compilesWithC2(vm) && isOn(vm, "UseFMA");
    } catch (LinkageError | IllegalArgumentException | SecurityException unavailable) {
      // The incubator module is absent, or the JVM does not have HotSpot's flags.
      return false;
    }
  }

  private static boolean compilesWithC2(HotSpotDiagnosticMXBean vm) {
    return isOn(vm, "UseCompiler")
        && !System.getProperty("java.vm.info", "").contains("emulated-client")
        && (!isOn(vm, "TieredCompilation")
            || Integer.parseInt(vm.getVMOption("TieredStopAtLevel").getValue()) >= C2_LEVEL);
  }

  private static boolean isOn(HotSpotDiagnosticMXBean vm, String flag) {
    return Boolean.parseBoolean(vm.getVMOption(flag).getValue());
  }
}
