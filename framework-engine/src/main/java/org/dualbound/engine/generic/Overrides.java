package org.dualbound.engine.generic;

/** Tells whether an author wrote an optional method, without calling it. */
public final class Overrides {
  private Overrides() {}

  /** Returns the class or interface whose version of a public method the type has. */
  public static Class<?> declarer(Class<?> type, String method, Class<?>... parameters) {
    try {
      return type.getMethod(method, parameters).getDeclaringClass();
    } catch (NoSuchMethodException impossible) {
      throw new LinkageError(type + " has no method " + method, impossible);
    }
  }
}
