package org.dualbound.engine.method.hindsight;

import java.util.List;
import org.dualbound.api.Penalty;
import org.dualbound.engine.Settings;
import org.dualbound.engine.graph.ZeroPenalty;
import org.dualbound.engine.load.Structure;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.MethodProvider;
import org.dualbound.engine.method.Role;

/** Lets the clairvoyant play for free. */
public final class HindsightMethod implements GeneralMethod {
  /** The id of its penalty. */
  public static final String ID = "none";

  private static final long serialVersionUID = 1;

  @Override
  public String name() {
    return "hindsight";
  }

  @Override
  public boolean serves(Class<?> modelType) {
    return true;
  }

  @Override
  public Role role(Structure<?, ?, ?> structure, Settings settings) {
    if (structure.isEndless()) {
      return Role.never("The model has no last period.");
    }
    return structure
        .declared()
        .unlistedActions()
        .filter(missing -> structure.declared().bringsOwnBounds())
        .map(
            missing ->
                new Role(Role.When.ON_REQUEST, 0, "Some actions are not listed: " + missing + "."))
        .orElse(new Role(Role.When.FOR_COMPARISON, 0, "Each path is solved with no penalty."));
  }

  @Override
  public List<MethodProvider<Penalty<?, ?>>> penalties() {
    return List.of(
        new MethodProvider<>(
            ID, "No penalty: the perfect-information bound", setup -> ZeroPenalty.instance()));
  }
}
