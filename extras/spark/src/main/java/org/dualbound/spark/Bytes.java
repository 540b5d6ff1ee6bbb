package org.dualbound.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import org.dualbound.engine.RunException;

/**
 * Java's serialization, whichever serializer the context has. Plugins and fits promise no other.
 */
final class Bytes {
  private Bytes() {}

  static byte[] of(Serializable value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    } catch (IOException unwritable) {
      throw new RunException("Cannot send this run to Spark: " + unwritable, unwritable);
    }
    return bytes.toByteArray();
  }

  static Object read(byte[] bytes) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return in.readObject();
    } catch (IOException | ClassNotFoundException unreadable) {
      throw new RunException(
          "Cannot read what Spark delivered (%s). Every machine must have the same Dualbound."
              .formatted(unreadable),
          unreadable);
    }
  }
}
