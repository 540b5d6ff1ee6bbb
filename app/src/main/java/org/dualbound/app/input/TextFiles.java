package org.dualbound.app.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The one place where files become bytes, and bytes become text. */
final class TextFiles {
  private TextFiles() {}

  static byte[] bytes(Path file, Limit limit) {
    Place place = Place.of(file);
    if (Files.isDirectory(file)) {
      throw place.error("This is a folder. Name a file in it.");
    }
    try (InputStream stream = Files.newInputStream(file)) {
      limit.check(Files.size(file), place);
      // A pipe has no size, so its limit shows only in reading.
      byte[] bytes = stream.readNBytes((int) limit.most() + 1);
      limit.check(bytes.length, place);
      return bytes;
    } catch (NoSuchFileException e) {
      throw place.error("There is no such file. Check its name and folder.");
    } catch (AccessDeniedException e) {
      throw place.error("You may not read this file. Check its permissions.");
    } catch (IOException e) {
      throw place.error("The file cannot be read: " + e.getMessage());
    }
  }

  static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i == bytes.length || bytes[i] != (byte) prefix[i]) {
        return false;
      }
    }
    return true;
  }

  /**
   * Decodes by the byte-order mark, else as the user declared, else as UTF-16 or UTF-8 if the bytes
   * fit, else as Windows-1252 with a note. Every line then ends in a line feed.
   */
  static String decode(
      byte[] bytes, Path file, @Nullable Charset declared, Consumer<String> notes) {
    Charset known = marked(bytes);
    if (known == null) {
      known = declared == null ? unmarkedUtf16(bytes) : declared;
    }
    Charset charset = known == null ? UTF_8 : known;
    String text;
    try {
      text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      if (known != null) {
        throw Place.of(file).error("The file is not valid " + known + ". Save it again as UTF-8.");
      }
      text = withWindowsBytes(bytes);
      notes.accept(
          file
              + ": Read as Windows-1252, since it is not UTF-8. If names look wrong, save it as UTF-8.");
    }
    int start = 0;
    int end = text.length();
    while (start < end && text.charAt(start) == 0xfeff) {
      start++;
    }
    // Old programs end a file with Ctrl-Z, or pad it with zeros.
    while (start < end && (text.charAt(end - 1) == 0x1a || text.charAt(end - 1) == 0)) {
      end--;
    }
    text = text.substring(start, end);
    if (text.indexOf(0) >= 0) {
      throw Place.of(file)
          .error("This is not a text file. Use YAML, JSON, or CSV or xlsx for rows.");
    }
    return text.replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Keeps what is valid UTF-8, since a file that two programs wrote to may hold both. */
  private static String withWindowsBytes(byte[] bytes) {
    Charset windows = Charset.forName("windows-1252");
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    while (decoder.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, windows));
    }
    return out.flip().toString();
  }

  private static @Nullable Charset marked(byte[] bytes) {
    if (startsWith(bytes, 0xff, 0xfe)) {
      return startsWith(bytes, 0xff, 0xfe, 0, 0) ? Charset.forName("UTF-32LE") : UTF_16LE;
    }
    if (startsWith(bytes, 0, 0, 0xfe, 0xff)) {
      return Charset.forName("UTF-32BE");
    }
    if (startsWith(bytes, 0xfe, 0xff)) {
      return UTF_16BE;
    }
    return startsWith(bytes, 0xef, 0xbb, 0xbf) ? UTF_8 : null;
  }

  /** Digits and punctuation in UTF-16 put zeros in every other byte. */
  private static @Nullable Charset unmarkedUtf16(byte[] bytes) {
    int[] zeros = new int[2];
    int length = Math.min(bytes.length, 2000);
    for (int i = 0; i < length; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) <= length / 8) {
      return null;
    }
    return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
  }
}
