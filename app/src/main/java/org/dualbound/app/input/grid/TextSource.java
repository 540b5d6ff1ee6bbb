package org.dualbound.app.input.grid;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The one place where bytes become text, a piece at a time. It decodes by the byte-order mark, else
 * as the user declared, else as UTF-16 or UTF-8 if the bytes fit, else as Windows-1252 with a note.
 * Every line then ends in a line feed.
 */
public final class TextSource {
  private static final int PIECE = 1 << 16;

  private final InputStream stream;
  private final Place place;
  private final Consumer<String> notes;
  private final @Nullable Charset known;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(PIECE);
  private final CharBuffer chars = CharBuffer.allocate(PIECE);
  private boolean started;
  private boolean ended;
  private boolean noted;
  private boolean afterReturn;
  private boolean afterZero;

  TextSource(
      FileBytes file, InputStream stream, @Nullable Charset declared, Consumer<String> notes) {
    this.stream = stream;
    this.place = file.place();
    this.notes = notes;
    Charset marked = marked(file);
    known = marked != null ? marked : declared != null ? declared : unmarkedUtf16(file.start());
    decoder = (known == null ? UTF_8 : known).newDecoder();
  }

  /** Returns all the text of a file. */
  public static String read(FileBytes file, Consumer<String> notes) {
    try (InputStream stream = file.open()) {
      TextSource source = new TextSource(file, stream, null, notes);
      StringBuilder text = new StringBuilder();
      for (String piece = source.next(); piece != null; piece = source.next()) {
        text.append(piece);
      }
      return text.toString();
    } catch (IOException e) {
      throw FileBytes.unreadable(file.place(), e);
    }
  }

  /** Returns the next piece, which may be empty, or null at the end. */
  @Nullable String next() throws IOException {
    if (ended) {
      return null;
    }
    int count = stream.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
    ended = count < bytes.remaining();
    bytes.position(bytes.position() + count).flip();
    chars.clear();
    while (decoder.decode(bytes, chars, ended).isError()) {
      chars.put(windowsLetter(bytes.get()));
    }
    bytes.compact();
    return tidy(new String(chars.array(), 0, chars.position()));
  }

  /** What is valid UTF-8 is kept, since a file that two programs wrote to may hold both. */
  private String windowsLetter(byte stray) {
    if (known != null) {
      throw place.error("The file is not valid " + known + ". Save it again as UTF-8.");
    }
    if (!noted) {
      noted = true;
      notes.accept(
          place
              + ": Read as Windows-1252, since it is not UTF-8. If names look wrong, save it as UTF-8.");
    }
    return new String(new byte[] {stray}, Charset.forName("windows-1252"));
  }

  private String tidy(String piece) {
    int start = afterReturn && piece.startsWith("\n") ? 1 : 0;
    while (!started && start < piece.length() && piece.charAt(start) == 0xfeff) {
      start++;
    }
    started = true;
    afterReturn = piece.endsWith("\r");
    // Old programs end a file with Ctrl-Z, or pad it with zeros.
    int end = piece.length();
    while (start < end && (piece.charAt(end - 1) == 0x1a || piece.charAt(end - 1) == 0)) {
      end--;
    }
    String text = piece.substring(start, end);
    if (text.indexOf(0) >= 0 || (afterZero && !text.isEmpty())) {
      throw place.error("This is not a text file. Use YAML, JSON, or CSV or xlsx for rows.");
    }
    afterZero |= piece.indexOf(0, end) >= 0;
    return text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
  }

  private static @Nullable Charset marked(FileBytes file) {
    if (file.startsWith(0xff, 0xfe)) {
      return file.startsWith(0xff, 0xfe, 0, 0) ? Charset.forName("UTF-32LE") : UTF_16LE;
    }
    if (file.startsWith(0, 0, 0xfe, 0xff)) {
      return Charset.forName("UTF-32BE");
    }
    if (file.startsWith(0xfe, 0xff)) {
      return UTF_16BE;
    }
    return file.startsWith(0xef, 0xbb, 0xbf) ? UTF_8 : null;
  }

  /** Digits and punctuation in UTF-16 put zeros in every other byte. */
  private static @Nullable Charset unmarkedUtf16(byte[] start) {
    int[] zeros = new int[2];
    for (int i = 0; i < start.length; i++) {
      zeros[i % 2] += start[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) <= start.length / 8) {
      return null;
    }
    return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
  }
}
