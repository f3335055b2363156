package dev.fieldfix.io;

import static dev.fieldfix.testing.FuzzTarget.require;
import static dev.fieldfix.testing.FuzzTarget.seed;

import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.testing.FuzzTarget;
import java.util.Arrays;
import java.util.List;

/** Any table is read, or refused by its name. The first byte says which it is. */
public final class TablesFuzz implements FuzzTarget {
  @Override
  public List<byte[]> seeds() {
    return List.of(
        seed(0, "id,x,y,z\nA0,0,0,1\n\"A 1\",20,0,2.5\n# end\n"),
        seed(0, "name;latitude;longitude;altitude\nA0;52,1;4,3;2\nA1;52,1001;4,3;2\n"),
        seed(
            1,
            "time,from,to,range,sigma,rx_power,fp_power\n0.1,T,A0,5.25,0.1,-80,-82\n0.2,A1,T,nan,,,\n"),
        seed(1, "timestamp\ttag\tanchor\trange_mm\r\n2026-01-02T03:04:05.6+01:00\tT\tA0\t5250\r\n"),
        seed(1, "time_ms,A0,A1\n100,3.5,4e0\n200,,4.1\n"),
        seed(2, "time,node,channel,level\n0,A0,sound,-40.5\n1,A1,sound,\n"),
        seed(3, "time,node,vx,vy,vz\n0,T,1,0,0\n"),
        seed(4, "time,node,x,y\n0,T,1,2\n1,T,2,2\n"));
  }

  @Override
  public void accept(byte[] input) {
    if (input.length == 0) {
      return;
    }
    InputFile file = Tables.file(Arrays.copyOfRange(input, 1, input.length));
    try {
      read(Math.floorMod(input[0], 5), file);
    } catch (BadInputException refusal) {
      String message = refusal.getMessage();
      require(message.contains(file.name()), message);
    }
  }

  private static void read(int table, InputFile file) {
    var names = new Names(Limits.IDS);
    var site = new Site(2, false);
    site.put(names.intern("A0"), 0, 0, 0);
    site.put(names.intern("A1"), 20, 0, 0);
    switch (table) {
      case 0 -> Anchors.read(file, names, null, Log.NONE);
      case 1 -> {
        try (RangeReader reader = RangeReader.open(file, names, site, Log.NONE)) {
          for (var range = new Range(); reader.next(range); ) {
            require(range.from != Names.NONE && range.to != Names.NONE, "a range with one end");
          }
        }
      }
      case 2 -> {
        try (LevelReader reader = LevelReader.open(file, names, site, Log.NONE)) {
          for (var level = new Level(); reader.next(level); ) {
            require(level.node != Names.NONE, "a level of no node");
          }
        }
      }
      case 3 -> {
        try (MotionReader reader = MotionReader.open(file, names, false, Log.NONE)) {
          for (var motion = new MotionInput(); reader.next(motion); ) {
            require(motion.node != Names.NONE, "a motion of no node");
          }
        }
      }
      default -> TruthReader.read(file, names, null, "T", Log.NONE);
    }
  }
}
