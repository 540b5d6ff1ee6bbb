package org.dualbound.scheduling.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One link, as people and planning tools write it: 3, Dig, 3FS+2d or 3-FS=P1D.
 *
 * @param target the job that it names
 * @param fault why it cannot be honoured, or the empty string
 */
record LinkText(String text, String target, String fault) {
  /** A job, then perhaps the kind of link, then perhaps a lag. */
  private static final Pattern FORM =
      Pattern.compile(
          "(?i)(.+?)(?:[ :-]*(FS|SS|FF|SF))? ?(?:(?:[-+=>]|(?<=[SF] )) ?P?T?(-?[\\d.]+)\\D*)?");

  /** Splits a cell at its commas and semicolons, but for those inside a known name. */
  static List<LinkText> of(String cell, Predicate<String> isKnown) {
    List<LinkText> links = new ArrayList<>();
    List<String> pieces = List.of(cell.split("(?<=[,;])", -1));
    for (int from = 0, to; from < pieces.size(); from = to) {
      // Few names have more commas than this, and it keeps a long list linear.
      to =
          from == 0 && isKnown.test(cell.strip())
              ? pieces.size()
              : Math.min(pieces.size(), from + 4);
      while (to > from + 1 && !isKnown.test(join(pieces.subList(from, to)))) {
        to--;
      }
      String text = join(pieces.subList(from, to));
      if (!text.isEmpty()) {
        links.add(parse(text, isKnown));
      }
    }
    return links;
  }

  private static String join(List<String> pieces) {
    return String.join("", pieces).replaceFirst("[,;]$", "").strip();
  }

  private static LinkText parse(String text, Predicate<String> isKnown) {
    Matcher parts = FORM.matcher(text);
    if (isKnown.test(text) || !parts.matches() || !isKnown.test(parts.group(1))) {
      return new LinkText(text, text, "");
    }
    String fault = "";
    if (parts.group(2) != null && !parts.group(2).equalsIgnoreCase("FS")) {
      fault =
          "'%s' is not a finish-to-start link, the only kind that can be honoured. Split the job so that it becomes one, or remove it.";
    } else if (parts.group(3) != null && !parts.group(3).matches("[0.]+")) {
      fault =
          "'%s' has a lag, which cannot be honoured. Remove the lag, or add it to the time of a job, which then holds a machine that long.";
    }
    return new LinkText(text, parts.group(1), fault.formatted(text));
  }
}
