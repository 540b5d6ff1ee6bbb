package org.dualbound.api.plugin;

import java.util.List;
import org.dualbound.api.InputException;

/**
 * A user's table of rows, as a {@link TableRule} sees it. Rows are counted from zero, those that
 * are left out included. Headers match whatever their letter case, spaces and punctuation. Only the
 * app implements it.
 */
public interface ExportedTable {
  /** Returns the number of rows. */
  int size();

  /** Returns the headers, apart from those that the user lists under {@code ignore}. */
  List<String> headers();

  /** Returns those of some headers that the table has, in the given order. */
  List<String> columns(String... headers);

  /** Returns whether a key, the names or a filter already read a column. */
  boolean isRead(String header);

  /** Returns a row's cells under a header, which may be repeated, without the empty ones. */
  List<String> cells(int row, String header);

  /** Returns what a row gives for a key as text: nothing, one value, or the values of a list. */
  List<String> values(int row, Parameter<?> key);

  /** Returns a row's name, or the empty string. */
  String name(int row);

  /** Returns a row's number from 1. Blank rows above it count, as they do in planning tools. */
  int number(int row);

  /** Returns whether a row is to be read. */
  boolean isChosen(int row);

  /** Returns whether a row is left out as the total of others. */
  boolean isSummary(int row);

  /** Returns the rows that a summary row stands for in the table's outline, or else none. */
  List<Integer> under(int row);

  /** Leaves out a row, for a reason that follows "because", such as "the task is inactive". */
  void leaveOut(int row, String reason);

  /** Gives a row's key of text other values: one, or those of a list. */
  void set(int row, Parameter<?> key, List<String> values);

  /** Records what a column is read for, so that it is not reported as unread. */
  void use(String header, String purpose);

  /**
   * Has any unread column whose header holds one of these words or phrases, or a word that starts
   * so, reported beside the verdict. Unread columns of numbers always are.
   *
   * @param consequence follows "so", as in "the plan may miss its dates"
   */
  void warnIfUnread(String consequence, String... words);

  /** Says that unread columns of numbers whose headers hold one of these words change nothing. */
  void harmless(String... words);

  /** Says what was assumed. */
  void note(String sentence);

  /** Says something that must stand beside the verdict. */
  void warn(String sentence);

  /** Returns an exception to throw, which points the user to a row. */
  InputException error(int row, String message);
}
