package org.dualbound.engine.load;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Tells whether an author replaced an inherited method. A model that replaces the steps which its
 * interface derives may no longer be what the interface says, and no trial could prove that it is.
 */
public final class Overrides {
  private Overrides() {}

  /** Names the first of some methods of an interface that the type has a version of its own of. */
  public static Optional<String> first(Class<?> type, Class<?> base, Predicate<Method> watched) {
    return Arrays.stream(base.getMethods())
        .filter(method -> watched.test(method) && !method.isBridge())
        .filter(method -> !declarer(type, method).isAssignableFrom(base))
        .map(Method::getName)
        .sorted()
        .findFirst();
  }

  private static Class<?> declarer(Class<?> type, Method method) {
    try {
      return type.getMethod(method.getName(), method.getParameterTypes()).getDeclaringClass();
    } catch (NoSuchMethodException impossible) {
      throw new LinkageError(type + " has no method " + method, impossible);
    }
  }
}
