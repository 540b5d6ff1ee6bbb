package org.dualbound.app.input.grid;

import java.io.IOException;
import java.io.Reader;

/**
 * Removes the spaces that people type outside a quoted cell. FastCSV's own option for this also
 * accepts quotes that are never closed, which would swallow rows.
 */
final class UnpaddedReader extends Reader {
  /** FastCSV refuses a longer cell, so nothing longer is held back. */
  private static final int LONGEST_CELL = 1 << 24;

  private final TextSource source;
  private final char separator;
  private String ready = "";
  private int position;

  /** The text from the start of a cell whose end has not come yet. */
  private String waiting = "";

  private boolean ended;

  UnpaddedReader(TextSource source, char separator) {
    this.source = source;
    this.separator = separator;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    while (position == ready.length()) {
      if (ended) {
        return -1;
      }
      refill();
    }
    int count = Math.min(length, ready.length() - position);
    ready.getChars(position, position + count, target, offset);
    position += count;
    return count;
  }

  /** Takes at least as much again as is waiting, so that a long cell costs linear time. */
  private void refill() throws IOException {
    StringBuilder more = new StringBuilder(waiting);
    while (!ended && more.length() <= 2 * waiting.length()) {
      String piece = source.next();
      ended = piece == null;
      more.append(piece == null ? "" : piece);
    }
    String text = more.toString();
    boolean isLast = ended || waiting.length() > LONGEST_CELL;
    int stop = text.length();
    while (!isLast && stop > 0 && !isEdge(text, stop - 1)) {
      stop--;
    }
    StringBuilder unpadded = new StringBuilder();
    int copied = 0;
    for (int open = text.indexOf('"'); open >= 0 && open < stop; ) {
      int start = open;
      while (start > 0 && text.charAt(start - 1) == ' ') {
        start--;
      }
      int next = open + 1;
      if (isEdge(text, start - 1)) {
        int close = closingQuote(text, open);
        int end = close + 1;
        while (end < text.length() && text.charAt(end) == ' ') {
          end++;
        }
        if (!isLast && end >= stop) {
          stop = start;
        } else if (close < text.length() && isEdge(text, end)) {
          next = end;
          if (end - start > close + 1 - open) {
            unpadded.append(text, copied, start).append(text, open, close + 1);
            copied = end;
          }
        }
      }
      open = text.indexOf('"', next);
    }
    ready = unpadded + text.substring(copied, stop);
    waiting = text.substring(stop);
    position = 0;
  }

  /** Returns the position of the quote that closes a cell, or else the text's length. */
  private static int closingQuote(String text, int open) {
    int close = text.indexOf('"', open + 1);
    while (close >= 0 && text.startsWith("\"", close + 1)) {
      close = text.indexOf('"', close + 2);
    }
    return close < 0 ? text.length() : close;
  }

  private boolean isEdge(String text, int at) {
    return at < 0 || at >= text.length() || text.charAt(at) == '\n' || text.charAt(at) == separator;
  }

  @Override
  public void close() {
    // Whoever opened the source's stream closes it.
  }
}
