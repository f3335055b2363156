package dev.fieldfix.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Truth;
import java.io.ByteArrayOutputStream;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmallTablesTest {
  private final Tables tables = new Tables();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A,11.215449,49.937506/B,11.215722,49.937503|degrees",
        "A,0,0/B,1,0/A,2,2|line 4: duplicate anchor id 'A', also on line 2",
        "A,0,0/B,nan,0|line 3",
        "A,1,0/B,2,3/Total,3,3|totals"
      })
  void doubtfulAnchorsAreRefused(String rows, String cause) {
    assertThatThrownBy(() -> tables.anchors("id,x,y\n" + rows.replace('/', '\n') + "\n"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aSiteOnADeskIsNotTakenForDegrees() {
    assertThat(tables.anchors("id,x,y\nA,1.0001,1\nB,1.5,1.25\nC,1,1.5").site().size())
        .isEqualTo(3);
  }

  @Test
  void tooManyAnchorsAreRefused() {
    String rows =
        IntStream.range(0, 1001).mapToObj(i -> i + "," + i + ",0\n").collect(Collectors.joining());
    assertThatThrownBy(() -> tables.anchors("id,x,y\n" + rows))
        .hasMessageContaining("limit of 1000");
  }

  @Test
  void groupedMapCoordinatesAreRead() {
    Site site = tables.anchors("Name;Easting;Northing\nA;637.345,6004;4 742 066,0006\n").site();
    assertThat(new double[] {site.x(0), site.y(0)}).containsExactly(637345.6004, 4742066.0006);
  }

  @ParameterizedTest
  @CsvSource({"49.9375,11.2154", "-33.86,151.2", "0,179.9999", "78.2,-15.6"})
  void latitudeAndLongitudeAgreeWithGeographicLib(double latitude, double longitude) {
    GeodesicData line = Geodesic.WGS84.Direct(latitude, longitude, 30, 1000);
    Anchors anchors =
        tables.anchors(
            "id,lat,lon\nA,"
                + latitude
                + ","
                + longitude
                + "\nB,"
                + line.lat2
                + ","
                + line.lon2
                + "\n");
    assertThat(anchors.site().x(1)).isCloseTo(500, within(1e-4));
    assertThat(anchors.site().y(1)).isCloseTo(500 * Math.sqrt(3), within(1e-4));
    GeoPoint point = new GeoPoint();
    anchors.origin().toGeographic(500, 500 * Math.sqrt(3), Double.NaN, point);
    assertThat(
            Geodesic.WGS84.Inverse(
                    line.lat2, line.lon2, point.latitudeDegrees, point.longitudeDegrees)
                .s12)
        .isLessThan(1e-4);
    double[] high = anchors.origin().toLocal(line.lat2, line.lon2, 2500);
    anchors.origin().toGeographic(high[0], high[1], high[2], point);
    assertThat(point.altitudeMetres).isCloseTo(2500, within(1e-4));
    assertThat(point.latitudeDegrees).isCloseTo(line.lat2, within(1e-9));
  }

  @Test
  void idsThatLookLikeFormulasAreGuardedAndComeBack() {
    Site site = tables.anchors("id,x,y\n=1+1,-1,0\n-5,9,0\n\"#a,\"\"b\",0,9\n").site();
    var out = new ByteArrayOutputStream();
    Anchors.write(out, tables.names, site);
    assertThat(out.toString()).contains("\n'=1+1,-1.0000,", "\n-5,9.0000");
    Site again = tables.anchors(out.toString()).site();
    assertThat(IntStream.range(0, 3).mapToObj(i -> tables.names.name(again.key(i))))
        .containsExactly("=1+1", "-5", "#a,\"b");
  }

  @Test
  void levelsComeBackWithTheirBounds() {
    Site site = tables.anchors(Tables.HALL).site();
    Level level = new Level();
    level.node = site.key(0);
    level.channel = tables.names.intern("seismic");
    level.decibels = -37.5;
    level.bound = Level.Bound.AT_FLOOR;
    level.floorDecibels = -38;
    var out = new ByteArrayOutputStream();
    LevelWriter writer = new LevelWriter(out, tables.names, true);
    writer.write(level);
    writer.flush();
    Level read = new Level();
    assertThat(
            LevelReader.open(Tables.file(out.toString()), tables.names, site, Log.NONE).next(read))
        .isTrue();
    assertThat(read).usingRecursiveComparison().ignoringFields("x", "y").isEqualTo(level);
  }

  @Test
  void motionInputKnowsItsKindAndUnit() {
    MotionInput motion = new MotionInput();
    MotionReader.open(
            Tables.file("t,ax (g),ay (m/s²)\n0,,\n1,1,2\n"), tables.names, false, Log.NONE)
        .next(motion);
    assertThat(motion.acceleration).isTrue();
    assertThat(new double[] {motion.x, motion.y}).containsExactly(9.80665, 2);
  }

  @Test
  void truthIsSortedAndInterpolatedButNotExtended() {
    Truth truth =
        TruthReader.read(
            Tables.file("time,x,y\n2,4,0\n1,,\n0,0,2\n"), tables.names, null, "tag", Log.NONE);
    Fix at = new Fix();
    assertThat(truth.at(Names.keyOf("tag"), 500_000_000, at)).isTrue();
    assertThat(new double[] {at.x, at.y}).containsExactly(1, 1.5);
    assertThat(truth.at(Names.keyOf("tag"), 9_000_000_000L, at)).isFalse();
  }
}
