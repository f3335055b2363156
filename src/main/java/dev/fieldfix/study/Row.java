package dev.fieldfix.study;

/** One of our values, beside the reference and the paper's. What is not given is NaN. */
public final class Row {
  private final String name;
  private final double ours;
  private final double reference;
  private final double low;
  private final double high;
  private double paper = Double.NaN;

  Row(String name, double ours, double reference, double low, double high) {
    this.name = name;
    this.ours = ours;
    this.reference = reference;
    this.low = low;
    this.high = high;
  }

  /** Notes the value that the paper prints. It is shown, not tested. */
  void paper(double printed) {
    paper = printed;
  }

  double paper() {
    return paper;
  }

  public String name() {
    return name;
  }

  double ours() {
    return ours;
  }

  double reference() {
    return reference;
  }

  /** Returns whether our value is tested at all. */
  boolean isTested() {
    return !Double.isNaN(low);
  }

  /** Returns whether our value is within tolerance. */
  boolean holds() {
    return !isTested() || (low <= ours && ours <= high);
  }

  /** Returns the values that are within tolerance, in words. */
  public String allowed() {
    return Findings.digits(low) + " to " + Findings.digits(high);
  }
}
