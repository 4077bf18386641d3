package org.riemannstein.manifold.mesh;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.numerics.arrays.Tabulate;

/** A file's bytes, read as lines of words or as binary numbers. */
final class MeshInput {
  private static final Splitter WORDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();

  final ByteBuffer bytes;
  private final Path file;
  private int line;
  private boolean isBinary;

  MeshInput(Path file, byte[] content) {
    this.file = file;
    boolean isWide =
        content.length > 1 && content[0] + content[1] == -3 && content[0] * content[1] == 2;
    bytes =
        ByteBuffer.wrap(
                isWide
                    ? new String(content, StandardCharsets.UTF_16).getBytes(StandardCharsets.UTF_8)
                    : content)
            .order(ByteOrder.LITTLE_ENDIAN);
    bytes.position(start().startsWith("\u00ef\u00bb\u00bf") ? 3 : 0);
  }

  /** Returns the next few hundred bytes as text. */
  String start() {
    return new String(
        bytes.array(),
        bytes.position(),
        Math.min(512, bytes.remaining()),
        StandardCharsets.ISO_8859_1);
  }

  /** From here on, places are offsets. */
  void becomeBinary(ByteOrder order) {
    isBinary = true;
    bytes.order(order);
  }

  String place() {
    return file + (isBinary ? ", offset " + bytes.position() : ":" + Math.max(1, line));
  }

  InvalidInputException mistake(String text) {
    return new InvalidInputException(place() + ": " + text);
  }

  /**
   * Returns the words of the next line that has any before a #, or none at the end. A backslash
   * joins lines.
   */
  List<String> words() {
    List<String> words = new ArrayList<>();
    while (bytes.hasRemaining()) {
      String text = nextLine();
      int comment = text.indexOf('#');
      boolean goesOn = comment < 0 && text.endsWith("\\") && !text.startsWith("comment");
      WORDS
          .split(
              comment >= 0
                  ? text.substring(0, comment)
                  : goesOn ? text.substring(0, text.length() - 1) : text)
          .forEach(words::add);
      if (!goesOn && !words.isEmpty()) {
        break;
      }
    }
    return words;
  }

  /** Does the same where more must follow. */
  List<String> required(int count, String what) {
    List<String> words = words();
    if (words.size() < count) {
      throw mistake(
          (words.isEmpty() ? "the file ends before " : "the line is too short for ")
              + what
              + "; it may be cut short, so save it again");
    }
    return words;
  }

  private String nextLine() {
    byte[] all = bytes.array();
    int from = bytes.position();
    int end = from;
    line++;
    for (; end < all.length && all[end] != '\n' && all[end] != '\r'; end++) {
      if (all[end] == 0) {
        throw mistake(
            "holds a zero byte, so it is no text, nor a whole binary STL; save it again as OBJ,"
                + " PLY, STL or OFF");
      }
    }
    bytes.position(
        Math.min(
            all.length,
            end + (end + 1 < all.length && all[end] == '\r' && all[end + 1] == '\n' ? 2 : 1)));
    return new String(all, from, end - from, StandardCharsets.ISO_8859_1);
  }

  double number(String word) {
    try {
      return word.equalsIgnoreCase("nan") ? Double.NaN : Double.parseDouble(word);
    } catch (NumberFormatException e) {
      throw mistake(
          "'"
              + CharMatcher.inRange(' ', '~')
                  .negate()
                  .replaceFrom(Ascii.truncate(word, 30, "..."), '?')
              + "' is not a number; correct it, and write decimals with a point");
    }
  }

  /** Returns so many of a line's words as numbers, from one on. */
  double[] numbers(List<String> words, int from, int count) {
    if (words.size() < from + count) {
      throw mistake("the line has too few numbers; it may be cut short, so save the mesh again");
    }
    return Tabulate.doubles(count, k -> number(words.get(from + k)));
  }
}
