package dev.fieldfix.study;

import static dev.fieldfix.study.SensorField.PAPER;

import dev.fieldfix.bounds.PosteriorBound.Step;
import dev.fieldfix.bounds.Spot;
import dev.fieldfix.estimate.detection.Detections;
import dev.fieldfix.report.XyChart;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;

/** The mobile sensor's deterministic values, and the paper's figures of its bound. */
final class MobileSensorBounds {
  private static final int[] SHOWN_STEPS = {1, 10, 25, 50};

  private MobileSensorBounds() {}

  static void run(Findings findings) {
    XyChart byRadius = new XyChart("Figure 4: the bound by detection radius", "step", "RMSE");
    radius(findings, byRadius, 0.4, "0.842", "0.0144134 0.0128651 0.0127035 0.0125730");
    radius(findings, byRadius, 0.6, "2.254", "0.0109490 0.0088260 0.0088206 0.0088194");
    radius(findings, byRadius, 0.8, "3.960", "0.0089060 0.0070642 0.0070652 0.0070686");
    radius(findings, byRadius, 1.0, "5.829", "0.0076076 0.0060503 0.0060534 0.0060590");

    List<Step> full = PAPER.bound(true);
    List<Step> ranges = PAPER.bound(false);
    XyChart byCount = new XyChart("Figure 5: the bound by number of anchors", "step", "RMSE");
    anchors(findings, byCount, 2, "0.0102758 0.0082269 0.0082481 0.0082806");
    draw(byCount, "16 anchors", full);
    anchors(findings, byCount, 6, "0.0088529 0.0070204 0.0070190 0.0070191");
    findings.figure(page -> page.chart(byRadius).chart(byCount));

    compare(findings, "without silence", ranges, "0.0089077 0.0070656 0.0070666 0.0070700");
    compare(
        findings,
        "epsilon=0.001",
        SensorField.of(0.8, 0.01, 0.002, 0.001).bound(true),
        "0.0032281 0.0070584 0.0070631 0.0070660");
    Step last = full.get(SensorField.STEPS - 1);
    double xi1 = ranges.get(SensorField.STEPS - 1).information().xx();
    findings.exact("position variance k=50", last.spread(), "0.022659");
    findings.exact("information of ranges k=50", xi1, "19750.9");
    findings.exact("information of silence k=50", last.information().xx() - xi1, "9.7653");
    derivatives(findings);
  }

  private static void radius(
      Findings findings, XyChart chart, double radius, String heard, String expected) {
    SensorField field = SensorField.of(radius, 0.01, 0.002, 0.01);
    List<Step> steps = field.bound(true);
    compare(findings, "R=" + radius, steps, expected);
    draw(chart, "R = " + radius, steps);
    double mean = field.ranging().meanHeard(field.anchors(), new Spot(0, 0, 0));
    findings.exact("mean detections R=" + radius, mean, heard);
  }

  private static void anchors(Findings findings, XyChart chart, int side, String expected) {
    List<Step> steps = new SensorField(SensorField.grid(side), 0.8, 0.01, 0.002, 0.01).bound(true);
    compare(findings, side * side + " anchors", steps, expected);
    draw(chart, side * side + " anchors", steps);
  }

  private static void compare(Findings findings, String name, List<Step> steps, String expected) {
    String[] references = expected.split(" ", -1);
    for (int i = 0; i < SHOWN_STEPS.length; i++) {
      int k = SHOWN_STEPS[i];
      findings.exact("bound " + name + " k=" + k, steps.get(k - 1).rmse(), references[i]);
    }
  }

  private static void draw(XyChart chart, String name, List<Step> steps) {
    for (int k = 0; k < steps.size(); k++) {
      chart.lineTo(name, k + 1, steps.get(k).rmse());
    }
  }

  private static void derivatives(Findings findings) {
    List<Spot> anchors = PAPER.anchors();
    double[] ranges = new double[anchors.size()];
    Arrays.fill(ranges, Double.NaN);
    ranges[anchors.indexOf(new Spot(-0.5, -0.5, 0))] = 0.68;
    ranges[anchors.indexOf(new Spot(0.5, -0.5, 0))] = 0.49;
    ranges[anchors.indexOf(new Spot(0.5, 0.5, 0))] = 0.82;
    Spot at = new Spot(0.1, -0.2, 0);
    Detections detections = new Detections(2 * anchors.size(), PAPER.radius());
    PAPER.observe(new SensorField.Moment(at, ranges), detections);
    DMatrix3 score = new DMatrix3();
    DMatrix3x3 curvature = new DMatrix3x3();
    detections.expand(new DMatrix3(at.x(), at.y(), 0), true, score, curvature);
    findings.exact("example score x", score.a1, "94.763");
    findings.exact("example score y", score.a2, "-138.917");
    findings.exact("example curvature xx", curvature.a11, "16785.4");
    findings.exact("example curvature xy", curvature.a12, "3729.8");
    findings.exact("example curvature yy", curvature.a22, "13123.7");
  }
}
