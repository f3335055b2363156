package dev.fieldfix.io.recording;

import dev.fieldfix.cli.assembly.Rerun;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.testing.FuzzTarget;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * Any recording is replayed or refused. The first byte says whether the rest is a whole file (0),
 * or the header (1) or the records (2) of one whose checksums are right.
 */
public final class RecordingFuzz implements FuzzTarget {
  private static final Path SAMPLE = Path.of("src/test/resources/formats/recording-v1.ffrec");

  private Path file;
  private byte[] header;
  private byte[] records;

  @Override
  public List<byte[]> seeds() throws IOException {
    prepare();
    return List.of(
        FuzzTarget.seed(0, recording(header, records)),
        FuzzTarget.seed(1, header),
        FuzzTarget.seed(2, records));
  }

  @Override
  public void accept(byte[] input) throws IOException {
    if (input.length == 0) {
      return;
    }
    prepare();
    byte[] rest = Arrays.copyOfRange(input, 1, input.length);
    int mode = Math.floorMod(input[0], 3);
    Files.write(
        file, mode == 0 ? rest : mode == 1 ? recording(rest, records) : recording(header, rest));
    try {
      new Rerun(RecordedRun.open(List.of(file), Log.NONE), Log.NONE).play(Outputs.NONE).describe();
    } catch (BadInputException refusal) {
      FuzzTarget.require(!refusal.getMessage().isBlank(), "a refusal without a cause");
    }
  }

  /** Takes the sample's header, and as many whole records as make a small input. */
  private void prepare() throws IOException {
    if (file != null) {
      return;
    }
    file = Files.createTempFile("fuzz", ".ffrec");
    file.toFile().deleteOnExit();
    try (var reader = new BlockReader(SAMPLE)) {
      ByteBuffer bytes = Format.buffer(Format.BLOCK_BYTES);
      reader.header().put(bytes);
      header = Arrays.copyOf(bytes.array(), bytes.position());
      ByteBuffer block = reader.next();
      int length = Math.min(block.remaining(), 1500);
      var check = new RecordReader(new Names(16));
      while (!check.play(block.slice(0, length).order(ByteOrder.LITTLE_ENDIAN), nanos -> {})) {
        length--;
      }
      records = new byte[length];
      block.get(records);
    }
  }

  private static byte[] recording(byte[] header, byte[] records) {
    ByteBuffer file =
        Format.buffer(Format.PREAMBLE_BYTES + 2 * Format.PAYLOAD + header.length + records.length);
    file.put(Format.SIGNATURE).putInt(Format.VERSION);
    int number = 0;
    for (byte[] payload : List.of(header, records)) {
      ByteBuffer block = Format.buffer(Format.PAYLOAD + payload.length);
      Format.seal(block.position(Format.PAYLOAD).put(payload), number++, new CRC32C());
      file.put(block.array());
    }
    return file.array();
  }
}
