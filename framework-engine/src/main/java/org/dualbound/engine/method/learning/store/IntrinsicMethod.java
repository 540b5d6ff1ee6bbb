package org.dualbound.engine.method.learning.store;

import java.util.List;
import org.dualbound.api.Policy;
import org.dualbound.engine.Settings;
import org.dualbound.engine.load.Structure;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.MethodProvider;
import org.dualbound.engine.method.Role;

/** Offers the baseline of the storage trade, {@code rolling-intrinsic}. */
public final class IntrinsicMethod implements GeneralMethod {
  private static final long serialVersionUID = 1;

  @Override
  public String name() {
    return "intrinsic";
  }

  @Override
  public boolean serves(Class<?> modelType) {
    return StoreFits.isStore(modelType);
  }

  @Override
  public Role role(Structure<?, ?, ?> structure, Settings settings) {
    return StoreFits.suits(structure)
        ? new Role(
            Role.When.FOR_COMPARISON,
            StoreFits.INTRINSIC_SHARE,
            "The store plans on the expected market, anew in each period.")
        : Role.never("The model is not a store with a last period.");
  }

  @Override
  public List<MethodProvider<Policy<?, ?>>> policies() {
    return List.of(
        new MethodProvider<>(
            "rolling-intrinsic",
            "Plans on the expected market, and plans again in each period",
            setup -> StoreFits.of(setup).intrinsicPolicy()));
  }
}
