package dev.ell1.simd.internal;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.ell1.internal.kernel.VectorSupport;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** Asks the JVM whether vector code will run fast. Where it will not, it is 10 to 1000× slower. */
public final class HotSpotSupport implements VectorSupport {
  private static final int C2_LEVEL = 4;
  private static final int NARROWEST_BYTES = 32;

  @Override
  public Optional<String> objection() {
    try {
      Class.forName("jdk.incubator.vector.Vector", false, getClass().getClassLoader());
    } catch (ClassNotFoundException absent) {
      return Optional.of("Java was started without --add-modules jdk.incubator.vector");
    }
    try {
      if (!compilesWithC2()) {
        return Optional.of("this JVM's optimising compiler, C2, is off");
      } else if (vectorBytes() < NARROWEST_BYTES) {
        return Optional.of("this processor's vectors are narrower than 256 bits");
      }
      return isOn("UseFMA")
          ? Optional.empty()
          : Optional.of("this processor has no fused multiply-add");
    } catch (LinkageError | IllegalArgumentException | SecurityException unknown) {
      return Optional.of("this JVM does not show HotSpot's flags");
    }
  }

  @Override
  public boolean isWarmingUp() {
    return JitWarmUp.isBusy();
  }

  static int vectorBytes() {
    return Integer.parseInt(flag("MaxVectorSize"));
  }

  private static boolean compilesWithC2() {
    return isOn("UseCompiler")
        && !System.getProperty("java.vm.info", "").contains("emulated-client")
        && (!isOn("TieredCompilation") || Integer.parseInt(flag("TieredStopAtLevel")) >= C2_LEVEL);
  }

  private static boolean isOn(String name) {
    return Boolean.parseBoolean(flag(name));
  }

  private static String flag(String name) {
    HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    if (vm == null) {
      throw new IllegalArgumentException(name);
    }
    return vm.getVMOption(name).getValue();
  }
}
