package dev.fieldfix.estimate.energy.logrange;

import dev.fieldfix.estimate.motion.AxisStep;
import dev.fieldfix.model.Fix;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** The plain particle filter: move, weigh by exp(−cost/2), report the mean, resample. */
final class BootstrapFilter implements SourceFilter {
  private record State(Point at, double vx, double vy) {}

  private final RandomGenerator random;
  private final double[] weights;
  private State[] particles;

  BootstrapFilter(Start start, int count, RandomGenerator random) {
    this.random = random;
    weights = new double[count];
    particles = new State[count];
    Arrays.fill(weights, 1.0 / count);
    double p = Math.sqrt(start.positionVariance());
    double v = Math.sqrt(start.velocityVariance());
    Arrays.setAll(
        particles, unused -> new State(start.position().plus(draw(p), draw(p)), draw(v), draw(v)));
  }

  private double draw(double sigma) {
    return sigma > 0 ? sigma * random.nextGaussian() : 0;
  }

  @Override
  public void predict(AxisStep step, double inputX, double inputY) {
    resample();
    double sigma = Math.sqrt(step.positionVariance);
    double regression = sigma > 0 ? step.covariance / step.positionVariance : 0;
    double rest = Math.sqrt(Math.max(0, step.velocityVariance - regression * step.covariance));
    for (int i = 0; i < particles.length; i++) {
      State old = particles[i];
      double dx = draw(sigma);
      double dy = draw(sigma);
      particles[i] =
          new State(
              old.at()
                  .plus(
                      step.advance * old.vx() + step.inputToPosition * inputX + dx,
                      step.advance * old.vy() + step.inputToPosition * inputY + dy),
              step.persist * old.vx()
                  + step.inputToVelocity * inputX
                  + regression * dx
                  + draw(rest),
              step.persist * old.vy()
                  + step.inputToVelocity * inputY
                  + regression * dy
                  + draw(rest));
    }
  }

  @Override
  public void correct(Objective objective) {
    double[] costs =
        Arrays.stream(particles).mapToDouble(particle -> objective.cost(particle.at())).toArray();
    double least = Arrays.stream(costs).min().orElseThrow();
    Arrays.setAll(weights, i -> weights[i] * Math.exp((least - costs[i]) / 2));
    double total = Arrays.stream(weights).sum();
    Arrays.setAll(weights, i -> weights[i] / total);
  }

  private void resample() {
    State[] children = new State[particles.length];
    double offset = random.nextDouble();
    int parent = 0;
    double reached = weights[0];
    for (int i = 0; i < children.length; i++) {
      while (reached < (i + offset) / children.length && parent + 1 < children.length) {
        reached += weights[++parent];
      }
      children[i] = particles[parent];
    }
    particles = children;
    Arrays.fill(weights, 1.0 / weights.length);
  }

  @Override
  public void write(Fix into) {
    into.x = into.y = into.vx = into.vy = into.covXx = into.covXy = into.covYy = 0;
    for (int i = 0; i < particles.length; i++) {
      into.x += weights[i] * particles[i].at().x();
      into.y += weights[i] * particles[i].at().y();
      into.vx += weights[i] * particles[i].vx();
      into.vy += weights[i] * particles[i].vy();
    }
    for (int i = 0; i < particles.length; i++) {
      double dx = particles[i].at().x() - into.x;
      double dy = particles[i].at().y() - into.y;
      into.covXx += weights[i] * dx * dx;
      into.covXy += weights[i] * dx * dy;
      into.covYy += weights[i] * dy * dy;
    }
  }
}
