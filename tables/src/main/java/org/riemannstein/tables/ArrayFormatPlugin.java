package org.riemannstein.tables;

import com.google.auto.service.AutoService;
import com.google.common.io.Closeables;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.plugin.TableFormatPlugin;
import org.riemannstein.api.table.TableFile;
import org.riemannstein.api.table.TableFormat;

/**
 * An array from Python or R. Its file holds a mark and then a name on each line, and its
 * little-endian doubles lie beside it.
 */
@AutoService(TableFormatPlugin.class)
public final class ArrayFormatPlugin extends TableFormatPlugin {
  private static final String MARK = "#!rstein-array";
  private static final String ENDING = ".names";

  /** Declares the plugin. */
  public ArrayFormatPlugin() {
    super("array", "The arrays that the Python and R packages hand over.");
  }

  @Override
  public List<TableFormat> recognise(TableFile file) {
    if (!file.path().toString().endsWith(ENDING)
        || !file.head().stream().limit(1).toList().equals(List.of(MARK))) {
      return List.of();
    }
    try (Stream<String> lines = file.lines()) {
      String path = file.path().toString();
      return List.of(
          new RawDoubles(
              Path.of(path.substring(0, path.length() - ENDING.length())), lines.skip(1).toList()));
    }
  }

  private record RawDoubles(Path file, List<String> header) implements NumericFormat {
    @Override
    public boolean isPlain() {
      return true;
    }

    @Override
    public Stream<double[]> rows() {
      ByteBuffer bytes =
          ByteBuffer.allocate(Double.BYTES * header.size()).order(ByteOrder.LITTLE_ENDIAN);
      try {
        long count = Files.size(file) / Math.max(1, bytes.capacity());
        DataInputStream input =
            new DataInputStream(new BufferedInputStream(Files.newInputStream(file)));
        return Stream.generate(() -> row(input, bytes))
            .limit(count)
            .onClose(() -> Closeables.closeQuietly(input));
      } catch (IOException e) {
        throw new InvalidInputException(file + ": cannot be read; hand the array over again");
      }
    }

    private static double[] row(DataInputStream input, ByteBuffer bytes) {
      try {
        input.readFully(bytes.array());
      } catch (IOException e) {
        RunInterruptedException.throwIfInterrupted();
        throw new UncheckedIOException(e);
      }
      double[] row = new double[bytes.capacity() / Double.BYTES];
      bytes.asDoubleBuffer().get(row);
      return row;
    }
  }
}
