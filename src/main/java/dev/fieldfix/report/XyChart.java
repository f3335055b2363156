package dev.fieldfix.report;

/** Lines and dots over two axes. Each call adds a point to the series that it names. */
public final class XyChart extends Chart {
  public XyChart(String title, String xLabel, String yLabel) {
    super("xy", title);
    set("xLabel", xLabel);
    set("yLabel", yLabel);
  }

  public XyChart logX() {
    set("logX", true);
    return this;
  }

  public XyChart logY() {
    set("logY", true);
    return this;
  }

  /** Extends a line. A NaN leaves a gap. */
  public XyChart lineTo(String series, double x, double y) {
    add("line", series, rounded(x, y));
    return this;
  }

  /** Extends a dashed line, as for a bound. */
  public XyChart dashedTo(String series, double x, double y) {
    add("dashed", series, rounded(x, y));
    return this;
  }

  public XyChart dot(String series, double x, double y) {
    add("dots", series, rounded(x, y));
    return this;
  }
}
