package dev.ell1.spark.internal.job;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;

/**
 * A value that travels by Java serialization, which is what ell1's types support, even where the
 * application has chosen Kryo.
 */
@DefaultSerializer(JavaSerializer.class)
public record JavaSerialized<T>(T content) implements Serializable {}
