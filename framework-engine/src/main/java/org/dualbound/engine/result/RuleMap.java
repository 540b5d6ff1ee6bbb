package org.dualbound.engine.result;

import java.util.List;

/**
 * What some policies do, drawn over the period and the one or two numbers of the state that matter
 * most.
 *
 * @param across the first axis: the period, unless all periods are alike
 * @param up the second axis
 * @param actions the actions that the cells stand for, in their order if they are numbers
 * @param ordered whether the actions are numbers
 * @param panels one for each policy and slice
 * @param losses where each other policy loses against the first, if that one tells its values
 */
public record RuleMap(
    Axis across,
    Axis up,
    List<String> actions,
    boolean ordered,
    List<Panel> panels,
    List<Losses> losses) {
  /**
   * A range cut into cells of one width.
   *
   * @param name the period, or a number of the state
   * @param from the lower end of the first cell
   * @param to the upper end of the last
   * @param cells how many there are
   */
  public record Axis(String name, double from, double to, int cells) {}

  /**
   * One policy's commonest action in each cell.
   *
   * @param policy its id
   * @param slice the values of a further number that it shows; empty if it shows all
   * @param columns along the first axis and then the second, the place of an action; -1 where no
   *     state was met
   */
  public record Panel(String policy, String slice, List<List<Integer>> columns) {}

  /**
   * A policy's loss, by the decisions that cause it.
   *
   * @param policy its id
   * @param summary where it loses most, in a sentence
   * @param exact whether every state was counted by its chance, and none was sampled
   * @param parts the largest first. With exact values and chances, they add up to the policy's loss
   */
  public record Losses(String policy, String summary, boolean exact, List<Loss> parts) {}

  /**
   * What one decision loses.
   *
   * @param period its period; zero if all are alike
   * @param state the state, as JSON
   * @param action what the policy does there
   * @param better what the first policy does
   * @param amount the difference of their values, times the discounted chance of being there
   */
  public record Loss(int period, String state, String action, String better, double amount) {}
}
