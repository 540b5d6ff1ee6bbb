package org.dualbound.engine.load.binding;

import java.util.ArrayList;
import java.util.List;
import org.dualbound.engine.instance.InstanceException;
import org.jspecify.annotations.Nullable;

/** A place in an instance, as a chain back to its root, so that a step down costs nothing. */
record Location(@Nullable Location parent, Object step) {
  static final Location ROOT = new Location(null, "");

  /** Steps to a key, or to a position in a list. */
  Location at(Object next) {
    return new Location(this, next);
  }

  InstanceException error(String reason) {
    return new InstanceException(path(), reason);
  }

  private List<Object> path() {
    if (parent == null) {
      return new ArrayList<>();
    }
    List<Object> path = parent.path();
    path.add(step);
    return path;
  }

  @Override
  public String toString() {
    return InstanceException.dotted(path());
  }
}
