package dev.ell1.spark.internal.job;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;

/**
 * A value that travels by Java serialization, which is what ell1's types support, even where the
 * application has chosen Kryo.
 */
@DefaultSerializer(JavaSerializer.class)
public final class JavaSerialized<T> implements Serializable {
  private static final long serialVersionUID = 1;

  public final T content;

  public JavaSerialized(T content) {
    this.content = content;
  }
}
