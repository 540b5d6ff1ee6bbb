package org.dualbound.engine;

import org.dualbound.api.InputException;
import org.dualbound.api.Policy;

/**
 * A model's states and actions as lines of JSON, as {@code dualbound decide} and a policy in
 * another language speak them. Methods that read throw {@link InputException} for a line that
 * stands for nothing.
 *
 * @param <V> what a policy sees
 * @param <A> the action
 */
public interface PolicyLines<V, A> {
  /** Returns a state as a line, such as <code>{"period":3,"state":12}</code>. */
  String question(V view);

  /**
   * Returns a policy's answer to such a line: its {@code action}, and each action's value where it
   * tells them.
   */
  String answer(Policy<V, A> policy, String question);

  /** Returns the action that an answer names, having checked that it is feasible. */
  A action(V view, String answer);
}
