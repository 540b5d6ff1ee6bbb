package org.dualbound.engine.load.binding;

import java.util.Collection;
import org.dualbound.engine.instance.InstanceException;

/** The message for a key that does not belong. */
final class Keys {
  private Keys() {}

  static InstanceException unknown(
      String key, String noun, Collection<String> known, Location location) {
    return location
        .at(key)
        .error(
            "%s is not a known %s. %s"
                .formatted(Scalars.quote(key), noun, Suggestions.nearest(key, known)));
  }
}
