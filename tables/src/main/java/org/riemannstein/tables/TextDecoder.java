package org.riemannstein.tables;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** Streams a file's characters, through gunzip where it is compressed. */
final class TextDecoder implements AutoCloseable {
  static final int BLOCK = 1 << 16;
  private static final int HEAD = 1024;
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private final TableSource source;
  private final InputStream input;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(BLOCK);
  private long bytesRead;

  TextDecoder(TableSource source) throws IOException {
    this.source = source;
    checkSize(Files.size(source.path()));
    InputStream raw = new BufferedInputStream(source.format().open(source.path()));
    try {
      input =
          startsWith(peek(raw), 0x1f, 0x8b)
              ? new BufferedInputStream(new GZIPInputStream(raw, BLOCK))
              : raw;
      decoder = charsetOf(peek(input)).newDecoder();
    } catch (IOException | RuntimeException e) {
      raw.close();
      throw e;
    }
  }

  /** Decodes into an array of {@link #BLOCK} characters. Returns how many, or -1 at the end. */
  int read(char[] block) throws IOException {
    int wanted = bytes.remaining();
    int count = input.readNBytes(bytes.array(), bytes.position(), wanted);
    bytesRead += count;
    checkSize(bytesRead);
    bytes.position(bytes.position() + count).flip();
    if (!bytes.hasRemaining()) {
      bytes.clear();
      return -1;
    }
    CharBuffer chars = CharBuffer.wrap(block);
    while (decoder.decode(bytes, chars, count < wanted).isError()) {
      if (!decoder.charset().equals(StandardCharsets.UTF_8)) {
        throw source.mistake("its UTF-16 text is cut short or damaged; save it again");
      }
      // Deciding byte by byte spares a second pass: Windows-1252 text is hardly ever valid UTF-8.
      chars.put(new String(new byte[] {bytes.get()}, WINDOWS));
    }
    bytes.compact();
    return chars.position();
  }

  @Override
  public void close() throws IOException {
    input.close();
  }

  private void checkSize(long size) {
    long maxBytes = source.limits().bytes();
    if (size > maxBytes) {
      throw source.mistake(
          "holds more than the limit of "
              + maxBytes
              + " bytes; check that it is the right file, or make it smaller");
    }
  }

  private Charset charsetOf(byte[] head) {
    if (startsWith(head, 'P', 'K', 3, 4) || startsWith(head, 0xd0, 0xcf, 0x11, 0xe0)) {
      throw source.mistake("is a workbook or an archive, not text; save the sheet as CSV");
    }
    if (startsWith(head, 0xff, 0xfe)) {
      return StandardCharsets.UTF_16LE;
    }
    if (startsWith(head, 0xfe, 0xff)) {
      return StandardCharsets.UTF_16BE;
    }
    // In UTF-16, every other byte of ASCII is zero.
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) <= head.length / 8) {
      return StandardCharsets.UTF_8;
    }
    return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
  }

  private static byte[] peek(InputStream stream) throws IOException {
    stream.mark(HEAD);
    byte[] head = stream.readNBytes(HEAD);
    stream.reset();
    return head;
  }

  private static boolean startsWith(byte[] head, int... signature) {
    return head.length >= signature.length
        && IntStream.range(0, signature.length).allMatch(i -> head[i] == (byte) signature[i]);
  }
}
