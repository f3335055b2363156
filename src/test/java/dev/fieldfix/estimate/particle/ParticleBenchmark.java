package dev.fieldfix.estimate.particle;

import dev.fieldfix.estimate.motion.AxisStep;
import dev.fieldfix.estimate.motion.MotionModel;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * One step of 1,000 particles in the plane: move at constant velocity, weigh by 8 ranges, take the
 * mean and resample systematically. Both sides do the same work on the same ranges.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class ParticleBenchmark {
  private static final int PARTICLES = 1000;
  private static final double SIGMA = 0.1;
  private static final double[] ANCHOR_X = {0, 10, 20, 20, 20, 10, 0, 0};
  private static final double[] ANCHOR_Y = {0, 0, 0, 7, 15, 15, 15, 7};
  private static final int ROUNDS = 256;

  private static final class Particle {
    double x;
    double y;
    double vx;
    double vy;
    double weight;

    Particle(double x, double y, double vx, double vy) {
      this.x = x;
      this.y = y;
      this.vx = vx;
      this.vy = vy;
    }
  }

  private final AxisStep step = new AxisStep();
  private final double[][] ranges = new double[ROUNDS][ANCHOR_X.length];
  private final ParticleCloud cloud = new ParticleCloud(PARTICLES, 2, 1);
  private final Random random = new Random(1);
  private Particle[] particles = new Particle[PARTICLES];
  private int round;

  /** The node circles (10, 7) at a radius of 3 m, from (13, 7). */
  public ParticleBenchmark() {
    MotionModel.constantVelocity(0.3).step(0.1, step);
    for (int k = 0; k < ROUNDS; k++) {
      double angle = 2 * Math.PI * k / ROUNDS;
      for (int i = 0; i < ANCHOR_X.length; i++) {
        ranges[k][i] =
            Math.hypot(
                    10 + 3 * Math.cos(angle) - ANCHOR_X[i], 7 + 3 * Math.sin(angle) - ANCHOR_Y[i])
                + SIGMA * random.nextGaussian();
      }
    }
    cloud.scatter(0, 13, 0.1);
    cloud.scatter(1, 7, 0.1);
    for (int i = 0; i < PARTICLES; i++) {
      particles[i] =
          new Particle(13 + 0.1 * random.nextGaussian(), 7 + 0.1 * random.nextGaussian(), 0, 0);
    }
  }

  /** Returns the estimate's distance from the circle's centre. */
  @Benchmark
  public double ours() {
    double[] measured = nextRanges();
    cloud.move(0, step, 0);
    cloud.move(1, step, 0);
    for (int i = 0; i < measured.length; i++) {
      cloud.ranged(ANCHOR_X[i], ANCHOR_Y[i], 0, measured[i], SIGMA);
    }
    cloud.weigh();
    double radius = radius(cloud.mean(0), cloud.mean(1));
    cloud.resample(Resampling.SYSTEMATIC);
    return radius;
  }

  @Benchmark
  public double objectPerParticle() {
    double[] measured = nextRanges();
    double kick = Math.sqrt(step.velocityVariance);
    double shared = step.covariance / kick;
    double own = Math.sqrt(step.positionVariance - shared * shared);
    double best = Double.NEGATIVE_INFINITY;
    for (Particle p : particles) {
      double alongX = random.nextGaussian();
      double alongY = random.nextGaussian();
      p.x += step.advance * p.vx + shared * alongX + own * random.nextGaussian();
      p.y += step.advance * p.vy + shared * alongY + own * random.nextGaussian();
      p.vx += kick * alongX;
      p.vy += kick * alongY;
      p.weight = 0;
      for (int i = 0; i < measured.length; i++) {
        double dx = p.x - ANCHOR_X[i];
        double dy = p.y - ANCHOR_Y[i];
        double error = Math.sqrt(dx * dx + dy * dy) - measured[i];
        p.weight -= error * error * (0.5 / (SIGMA * SIGMA));
      }
      best = Math.max(best, p.weight);
    }
    double total = 0;
    double x = 0;
    double y = 0;
    for (Particle p : particles) {
      p.weight = Math.exp(p.weight - best);
      total += p.weight;
      x += p.weight * p.x;
      y += p.weight * p.y;
    }
    resampleObjects(total);
    return radius(x / total, y / total);
  }

  private void resampleObjects(double total) {
    Particle[] next = new Particle[PARTICLES];
    double offset = random.nextDouble();
    double reached = particles[0].weight;
    int parent = 0;
    for (int i = 0; i < PARTICLES; i++) {
      while (reached < (i + offset) * (total / PARTICLES) && parent < PARTICLES - 1) {
        reached += particles[++parent].weight;
      }
      Particle p = particles[parent];
      next[i] = new Particle(p.x, p.y, p.vx, p.vy);
    }
    particles = next;
  }

  private double[] nextRanges() {
    round = (round + 1) % ROUNDS;
    return ranges[round];
  }

  private static double radius(double x, double y) {
    return Math.sqrt((x - 10) * (x - 10) + (y - 7) * (y - 7));
  }
}
