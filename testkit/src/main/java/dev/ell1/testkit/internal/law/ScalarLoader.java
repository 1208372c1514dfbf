package dev.ell1.testkit.internal.law;

import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * Loads a second copy of ell1 and of a solver. It offers no resources, so the copy finds no service
 * for the vector kernels and takes the scalar ones.
 */
final class ScalarLoader extends ClassLoader {
  /** A copy refers to its source, so it is held softly to let a plug-in be unloaded. */
  private static final Map<ClassLoader, SoftReference<ScalarLoader>> COPIES = new WeakHashMap<>();

  private final ClassLoader source;

  private ScalarLoader(ClassLoader source) {
    super("ell1-scalar", getPlatformClassLoader());
    this.source = source;
  }

  /** Returns the copy of all that a provider's class can see. */
  static synchronized ScalarLoader of(Class<?> provider) {
    ClassLoader source = provider.getClassLoader();
    SoftReference<ScalarLoader> kept = COPIES.get(source);
    ScalarLoader copy = kept == null ? null : kept.get();
    if (copy == null) {
      copy = new ScalarLoader(source);
      COPIES.put(source, new SoftReference<>(copy));
    }
    return copy;
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    for (ClassLoader loader : List.of(source, ScalarLoader.class.getClassLoader())) {
      try (InputStream file = loader.getResourceAsStream(name.replace('.', '/') + ".class")) {
        if (file != null) {
          byte[] code = file.readAllBytes();
          return defineClass(name, code, 0, code.length);
        }
      } catch (IOException unreadable) {
        throw new ClassNotFoundException(name, unreadable);
      }
    }
    throw new ClassNotFoundException(name);
  }
}
