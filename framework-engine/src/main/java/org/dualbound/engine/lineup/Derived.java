package org.dualbound.engine.lineup;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.dualbound.api.Model;

/** The policies and penalties that the engine derives. A provider with the same id replaces one. */
public enum Derived {
  GREEDY("greedy", true, "Greedy with respect to the model's approximation"),
  OPTIMAL("optimal", true, "An optimal policy, for instances small enough to solve exactly"),
  NONE("none", false, "No penalty: the perfect-information bound"),
  CONTINUATION("continuation", false, "The penalty from the model's approximation"),
  IDEAL("ideal", false, "The penalty from the exact solution, for small instances"),
  TUNED("tuned", false, "The mix of the run's other penalties that does best on training paths");

  /** The origin of all of these. */
  public static final String ORIGIN = "framework-engine";

  private final String id;
  private final boolean policy;
  private final String description;

  Derived(String id, boolean policy, String description) {
    this.id = id;
    this.policy = policy;
    this.description = description;
  }

  public String id() {
    return id;
  }

  public String description() {
    return description;
  }

  public static List<Derived> policiesFor(Class<?> modelType) {
    return Arrays.stream(values()).filter(each -> each.policy && each.serves(modelType)).toList();
  }

  public static List<Derived> penaltiesFor(Class<?> modelType) {
    return Arrays.stream(values()).filter(each -> !each.policy && each.serves(modelType)).toList();
  }

  private boolean serves(Class<?> modelType) {
    return switch (this) {
      case NONE, TUNED -> true;
      case OPTIMAL, IDEAL -> Model.class.isAssignableFrom(modelType);
      case GREEDY, CONTINUATION ->
          Model.class.isAssignableFrom(modelType) && hasApproximation(modelType);
    };
  }

  /** Tells by reflection, because calling the method may start a long fit. */
  private static boolean hasApproximation(Class<?> modelType) {
    try {
      return modelType.getMethod("approximation", RandomGenerator.class).getDeclaringClass()
          != Model.class;
    } catch (NoSuchMethodException impossible) {
      throw new LinkageError("Every model inherits approximation()", impossible);
    }
  }
}
