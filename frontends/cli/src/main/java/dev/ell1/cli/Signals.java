package dev.ell1.cli;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Turns the first Ctrl-C or SIGTERM into an interrupt, so that a command can save what it has. The
 * second one goes to the JVM's own handler, which runs the shutdown hooks and ends the process.
 */
final class Signals {
  private Signals() {}

  /** Goes by reflection because javac's warning about jdk.unsupported cannot be suppressed. */
  static void interruptOnSignal(Thread worker) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
      Method handle = signal.getMethod("handle", signal, handlerType);
      Map<Object, Object> usual = new ConcurrentHashMap<>();
      InvocationHandler onSignal =
          (proxy, method, arguments) -> {
            worker.interrupt();
            return handle.invoke(null, arguments[0], usual.get(arguments[0]));
          };
      Object handler =
          Proxy.newProxyInstance(
              Signals.class.getClassLoader(), new Class<?>[] {handlerType}, onSignal);
      for (String name : List.of("INT", "TERM")) {
        Object each = signal.getConstructor(String.class).newInstance(name);
        usual.put(each, handle.invoke(null, each, handler));
      }
    } catch (ReflectiveOperationException unavailable) {
      // Under -Xrs, or without jdk.unsupported, a signal keeps its usual meaning.
    }
  }
}
