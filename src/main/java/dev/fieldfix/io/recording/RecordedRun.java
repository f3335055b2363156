package dev.fieldfix.io.recording;

import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The files of one run of a node, in order. */
public final class RecordedRun {
  private static final int MOST_WARNINGS = 10;

  private record Part(Path file, long number, Header header) {}

  private final List<Part> parts;

  private RecordedRun(List<Part> parts) {
    this.parts = parts;
  }

  /** Returns the files in a folder by the number of their run. Refuses a folder with none. */
  public static SortedMap<Integer, List<Path>> runsIn(Path folder) throws IOException {
    if (!Files.isReadable(folder)) {
      throw new BadInputException(folder + ": you may not read this folder; try with sudo");
    }
    SortedMap<Integer, List<Path>> runs = new TreeMap<>();
    for (Path file : Folder.list(folder)) {
      runs.computeIfAbsent(Folder.runOf(file), run -> new ArrayList<>()).add(file);
    }
    if (runs.isEmpty()) {
      throw new BadInputException(
          folder + ": there is no recording here; name the folder that 'node --record' was given");
    }
    return runs;
  }

  /** Opens files in any order. One that cannot be used is left out, unless all are. */
  public static RecordedRun open(List<Path> files, Log log) throws IOException {
    List<Part> parts = new ArrayList<>();
    List<BadInputException> refusals = new ArrayList<>();
    for (Path file : files) {
      try (var reader = new BlockReader(file)) {
        Header header = reader.header();
        parts.add(new Part(file, reader.number(), header));
      } catch (BadInputException e) {
        refusals.add(e);
      }
    }
    if (parts.isEmpty()) {
      throw refusals.get(0);
    }
    refusals.forEach(refusal -> log.warning("left out " + refusal.getMessage()));
    for (Part part : parts) {
      if (part.header.run() != parts.get(0).header.run()) {
        throw new BadInputException(
            "%s and %s are from different runs; replay one run at a time"
                .formatted(parts.get(0).file, part.file));
      }
    }
    parts.sort(Comparator.comparingLong(Part::number));
    return new RecordedRun(parts);
  }

  public Header header() {
    return parts.get(0).header;
  }

  /** Plays every intact block, learns the ids in them, and warns of what is missing. */
  public void play(Names names, Playback to, Log log) throws IOException {
    var pass = new Pass(new RecordReader(names), to, log);
    for (Part part : parts) {
      pass.play(part.file, part.file.equals(parts.get(parts.size() - 1).file));
    }
  }

  private static final class Pass {
    private final RecordReader records;
    private final Playback to;
    private final Log log;
    private long lastNumber;
    private int warnings;

    Pass(RecordReader records, Playback to, Log log) {
      this.records = records;
      this.to = to;
      this.log = log;
    }

    void play(Path file, boolean isLast) throws IOException {
      try (var reader = new BlockReader(file)) {
        reader.header();
        for (ByteBuffer block = reader.next(); block != null; block = reader.next()) {
          play(file, reader, block);
        }
        if (reader.skippedBytes() > 0) {
          warn(
              "%s: the last %d bytes are torn or damaged, as after a power cut; all before them is used"
                  .formatted(file, reader.skippedBytes()));
        } else if (isLast && !records.hasEnded()) {
          log.info(
              file
                  + " has no end mark: the node still runs, was killed, or went on in another file");
        }
      }
    }

    private void play(Path file, BlockReader reader, ByteBuffer block) {
      long missing = reader.number() - lastNumber - 1;
      String where = file + ", byte " + reader.skippedFrom() + ": ";
      if (reader.number() <= lastNumber) {
        warn(where + "a block is repeated or out of order, and is left out");
        return;
      }
      if (reader.skippedBytes() > 0) {
        warn(where + reader.skippedBytes() + " bytes are damaged and left out; check the card");
      } else if (missing > 0 && lastNumber == 0) {
        warn(
            file
                + ": the run's start is missing, dropped by the cap or in another file,"
                + " so the estimate starts afresh here");
      } else if (missing > 0) {
        warn(where + missing + " blocks are missing: the disk was full or slow, or a file is gone");
      }
      if (missing > 0) {
        to.onGap();
      }
      lastNumber = reader.number();
      if (!records.play(block, to)) {
        warn(where + "a block holds records that this fieldfix does not know, and is left out");
        to.onGap();
      }
    }

    private void warn(String message) {
      if (++warnings <= MOST_WARNINGS) {
        log.warning(
            warnings < MOST_WARNINGS ? message : "more is damaged or missing, and not listed");
      }
    }
  }
}
