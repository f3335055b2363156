package dev.fieldfix.estimate.energy;

import dev.fieldfix.model.Fix;
import java.util.Arrays;

/** The tracker's particles. As a {@link Cloud} it is an even sample of them. */
final class Swarm implements Cloud {
  private static final int COUNT = 1024;
  private static final int SAMPLE = 32;

  /** A snapshot that would leave fewer particles in effect than this is taken more weakly. */
  private static final double MIN_EFFECTIVE = COUNT / 20.0;

  /** Copies of a particle are scattered by this share of the swarm's spread. */
  private static final double JITTER = 0.1;

  /** Sensors are put where sources go. That weak prior is renewed in this time. */
  private static final double HOMING_SECONDS = 5;

  private final Noise noise = new Noise(2);
  private final Sensors sensors;
  private final Region region;
  private final Manoeuvres manoeuvres;
  private final ParticleLevels levels;
  private final Gaussian position = new Gaussian();
  private final Particle[] sample = new Particle[SAMPLE];
  private Particle[] particles = new Particle[COUNT];
  private Particle[] spare = new Particle[COUNT];

  private final Gaussian velocity = new Gaussian();

  private final Gaussian ahead = new Gaussian();
  private int absorbed;
  private double homing;

  Swarm(SnapshotSolver solver, SourceSettings settings) {
    sensors = solver.sensors;
    region = solver.region;
    manoeuvres = new Manoeuvres(solver.region, noise);
    levels = new ParticleLevels(sensors, solver.snapshot, solver.region, settings);
    for (int i = 0; i < COUNT; i++) {
      particles[i] = new Particle(sensors.capacity());
      spare[i] = new Particle(sensors.capacity());
    }
    Arrays.fill(sample, particles[0]);
  }

  /** Draws the particles afresh from the posterior of the snapshot at hand, to absorb it. */
  void start(GridPosterior posterior) {
    for (int i = 0; i < sensors.size(); i++) {
      sensors.get(i).shadowDoubt = 1;
    }
    manoeuvres.prepare(0);
    levels.prepare(0);
    int cell = 0;
    double reached = posterior.share(0);
    for (int i = 0; i < COUNT; i++) {
      while (reached < (i + 0.5) / COUNT && cell + 1 < posterior.size()) {
        reached += posterior.share(++cell);
      }
      Particle particle = particles[i];
      particle.x = posterior.x(cell) + (noise.uniform() - 0.5) * posterior.cellWidth(cell);
      particle.y = posterior.y(cell) + (noise.uniform() - 0.5) * posterior.cellHeight(cell);
      particle.weight = 1.0 / COUNT;
      particle.forget();
      manoeuvres.launch(particle);
    }
    absorbed = 0;
    homing = 0;
    summarise();
  }

  /** Moves on by so many seconds, to absorb the snapshot at hand. */
  void move(double seconds) {
    manoeuvres.prepare(seconds);
    levels.prepare(seconds);
    for (Particle particle : particles) {
      manoeuvres.move(particle);
    }
    absorbed = 0;
    homing = 3 * Math.min(1, seconds / HOMING_SECONDS);
  }

  /**
   * Has so many more particles take in the snapshot, and returns whether all have. It moves none,
   * so {@link #foresee} stays right in between.
   */
  boolean absorb(int mostParticles) {
    for (int end = Math.min(COUNT, absorbed + mostParticles); absorbed < end; absorbed++) {
      Particle particle = particles[absorbed];
      particle.logLikelihood =
          levels.absorb(particle)
              - homing * Math.log(1 + region.remoteness(particle.x, particle.y) / 4);
    }
    if (absorbed == COUNT) {
      levels.finish();
    }
    return absorbed == COUNT;
  }

  /** Weighs the particles by the snapshot that they have absorbed since they moved. */
  void reweigh() {
    double best = Double.NEGATIVE_INFINITY;
    for (Particle particle : particles) {
      best = Math.max(best, particle.logLikelihood);
    }
    double power = 1;
    while (power > 1e-3 && effective(power, best) < MIN_EFFECTIVE) {
      power /= 2;
    }
    double total = 0;
    for (Particle particle : particles) {
      particle.weight *= Math.exp(power * (particle.logLikelihood - best));
      total += particle.weight;
    }
    double squares = 0;
    for (Particle particle : particles) {
      particle.weight /= total;
      squares += particle.weight * particle.weight;
    }
    summarise();
    if (squares * COUNT > 2) {
      resample();
    }
    pickSample();
  }

  private double effective(double power, double best) {
    double sum = 0;
    double squares = Double.MIN_NORMAL;
    for (Particle particle : particles) {
      double weight = particle.weight * Math.exp(power * (particle.logLikelihood - best));
      sum += weight;
      squares += weight * weight;
    }
    return sum * sum / squares;
  }

  private void resample() {
    double offset = noise.uniform();
    int parent = 0;
    double reached = particles[0].weight;
    for (int i = 0; i < COUNT; i++) {
      while (reached < (i + offset) / COUNT && parent + 1 < COUNT) {
        reached += particles[++parent].weight;
      }
      Particle child = spare[i];
      child.setTo(particles[parent], sensors);
      child.weight = 1.0 / COUNT;
      child.x += JITTER * Math.sqrt(position.xx) * noise.gaussian();
      child.y += JITTER * Math.sqrt(position.yy) * noise.gaussian();
      manoeuvres.confine(child);
    }
    Particle[] parents = particles;
    particles = spare;
    spare = parents;
  }

  private void pickSample() {
    int at = 0;
    double reached = particles[0].weight;
    for (int i = 0; i < SAMPLE; i++) {
      while (reached < (i + 0.5) / SAMPLE && at + 1 < COUNT) {
        reached += particles[++at].weight;
      }
      sample[i] = particles[at];
    }
  }

  private void summarise() {
    position.clear();
    velocity.clear();
    for (Particle particle : particles) {
      position.add(particle.x, particle.y, particle.weight);
      velocity.add(particle.vx, particle.vy, particle.weight);
    }
    position.finish();
    velocity.finish();
  }

  double speed() {
    return Math.hypot(velocity.x, velocity.y);
  }

  /** Writes position, velocity and covariance so many seconds after the last update. */
  void foresee(double seconds, Fix into) {
    manoeuvres.prepare(seconds);
    ahead.clear();
    double spread = 0;
    for (Particle particle : particles) {
      double advance = manoeuvres.advance(particle);
      ahead.add(
          particle.x + advance * particle.vx, particle.y + advance * particle.vy, particle.weight);
      spread += particle.weight * manoeuvres.spread(particle);
    }
    ahead.finish();
    into.x = ahead.x;
    into.y = ahead.y;
    into.vx = velocity.x;
    into.vy = velocity.y;
    into.covXx = ahead.xx + spread;
    into.covXy = ahead.xy;
    into.covYy = ahead.yy + spread;
  }

  @Override
  public int size() {
    return SAMPLE;
  }

  @Override
  public double x(int point) {
    return sample[point].x;
  }

  @Override
  public double y(int point) {
    return sample[point].y;
  }

  @Override
  public double share(int point) {
    return 1.0 / SAMPLE;
  }
}
