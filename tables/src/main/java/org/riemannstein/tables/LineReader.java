package org.riemannstein.tables;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.RunInterruptedException;

/** Streams a file's lines. Unlike a BufferedReader, it gives up on an endless one. */
final class LineReader implements AutoCloseable {
  private static final char BYTE_ORDER_MARK = 0xfeff;

  private final TableSource source;
  private final TextDecoder decoder;
  private final char[] block = new char[TextDecoder.BLOCK];
  private final StringBuilder carried = new StringBuilder();
  private int position;
  private int filled;
  private int number;
  private boolean afterReturn;
  private boolean terminated;

  LineReader(TableSource source) {
    this.source = source;
    try {
      decoder = new TextDecoder(source);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** Returns the next line without its end, or null after the last. */
  @Nullable String next() {
    carried.setLength(0);
    if (afterReturn && fill() && block[position] == '\n') {
      position++;
    }
    afterReturn = false;
    while (fill()) {
      int from = position;
      position = endOfLine(from);
      int length = position - from;
      int most = source.limits().lineLength();
      if (length > most - carried.length()) {
        String limit = "the limit of " + most + " characters";
        throw source.mistake(
            number + 1, "the line is longer than " + limit + "; write one row on each line");
      }
      if (position < filled) {
        afterReturn = block[position++] == '\r';
        return finish(
            carried.isEmpty()
                ? new String(block, from, length)
                : carried.append(block, from, length).toString(),
            true);
      }
      carried.append(block, from, length);
    }
    return carried.isEmpty() ? null : finish(carried.toString(), false);
  }

  /** Returns the number, from 1, of the line last read. */
  int number() {
    return number;
  }

  /** Returns whether the line last read had a line end. */
  boolean wasTerminated() {
    return terminated;
  }

  @Override
  public void close() {
    try {
      decoder.close();
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private int endOfLine(int from) {
    for (int i = from; i < filled; i++) {
      char c = block[i];
      if (c == '\n' || c == '\r') {
        return i;
      }
      if (c == 0) {
        throw source.mistake(
            number + 1,
            "holds a zero byte, so the file is damaged or is not text; save it as UTF-8 text");
      }
    }
    return filled;
  }

  private String finish(String line, boolean hasEnd) {
    terminated = hasEnd;
    int maxLines = source.limits().lines();
    if (number++ == maxLines) {
      throw source.mistake(
          number, "the file has more than the limit of " + maxLines + " lines; thin it");
    }
    return !line.isEmpty() && line.charAt(0) == BYTE_ORDER_MARK ? line.substring(1) : line;
  }

  private boolean fill() {
    while (position == filled) {
      RunInterruptedException.throwIfInterrupted();
      try {
        filled = decoder.read(block);
      } catch (IOException e) {
        throw unreadable(e);
      }
      position = 0;
    }
    return filled >= 0;
  }

  private InvalidInputException unreadable(IOException e) {
    // An interrupt closes the file's channel, which is no fault of the file.
    RunInterruptedException.throwIfInterrupted();
    String cause = "cannot be read: " + e.getMessage();
    if (e instanceof NoSuchFileException) {
      cause = "there is no such file; check the path";
    } else if (e instanceof AccessDeniedException) {
      cause = "may not be read; check its permissions";
    } else if (e instanceof EOFException || e instanceof ZipException) {
      cause = "the compressed file is cut short or damaged; copy it again";
    }
    return source.mistake(cause);
  }
}
