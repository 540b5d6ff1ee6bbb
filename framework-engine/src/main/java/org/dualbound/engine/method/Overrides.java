package org.dualbound.engine.method;

/** Tells whether a model's author wrote an optional method, without calling it. */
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
