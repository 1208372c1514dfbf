package dev.ell1.cli;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;

/**
 * Turns the first Ctrl-C or SIGTERM into an interrupt, so that a command can save what it has. The
 * second one ends the process. A shutdown hook could do only the first half.
 */
final class Signals {
  private Signals() {}

  /** Goes by reflection because javac's warning about jdk.unsupported cannot be suppressed. */
  static void interruptOnSignal(Thread worker) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
      Method handle = signal.getMethod("handle", signal, handlerType);
      Object kill = handlerType.getField("SIG_DFL").get(null);
      InvocationHandler onSignal =
          (proxy, method, arguments) -> {
            worker.interrupt();
            return handle.invoke(null, arguments[0], kill);
          };
      Object handler =
          Proxy.newProxyInstance(
              Signals.class.getClassLoader(), new Class<?>[] {handlerType}, onSignal);
      for (String name : List.of("INT", "TERM")) {
        handle.invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
      }
    } catch (ReflectiveOperationException unavailable) {
      // Under -Xrs, or without jdk.unsupported, a signal keeps its usual meaning.
    }
  }
}
