package dev.ell1.testkit.internal.law;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/**
 * Loads a second copy of ell1 and of a solver. It offers no resources, so the copy finds no service
 * for the vector kernels and takes the scalar ones.
 */
final class ScalarLoader extends ClassLoader {
  /** A copy refers to its source, so it is held softly to let a plug-in be unloaded. */
  private static final LoadingCache<ClassLoader, ScalarLoader> COPIES =
      CacheBuilder.newBuilder().weakKeys().softValues().build(CacheLoader.from(ScalarLoader::new));

  private final ClassLoader source;

  private ScalarLoader(ClassLoader source) {
    super("ell1-scalar", getPlatformClassLoader());
    this.source = source;
  }

  /** Returns the copy of all that a provider's class can see. */
  static ScalarLoader of(Class<?> provider) {
    return COPIES.getUnchecked(provider.getClassLoader());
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
