package dev.fieldfix.estimate.energy;

/**
 * Learns gains, noise, exponent and the source's usual power from explained snapshots, by
 * expectation-maximisation. A snapshot's weight says how much of it is news: levels from one spot
 * share their errors, and a gain cannot be told from them however often they are repeated.
 */
final class Learning {
  /** A residual counts up to this many standard deviations. */
  private static final double CLIP = 3.5;

  private static final double MIN_NOISE_VARIANCE = 0.04;
  private static final double MAX_NOISE_FREEDOM = 10;
  private static final double MIN_EXPONENT_VARIANCE = 0.04;
  private static final double MIN_POWER_VARIANCE = 4;

  /** The variance that the next source's power has after one has been heard, in dB². */
  private static final double NEW_POWER_VARIANCE = 400;

  /** Gains are expected to spread by this share of the noise variance, with a weight in sensors. */
  private static final double GAIN_SHARE = 0.3;

  private static final double GAIN_SHARE_WEIGHT = 6;

  private final Sensors sensors;
  private final Channel prior;

  Learning(Sensors sensors, SourceSettings settings) {
    this.sensors = sensors;
    prior = new Channel(settings);
  }

  /** Scales down the evidence so far on channels and on gains. */
  void forget(double keepChannels, double keepGains) {
    for (int i = 0; i < sensors.channelCount(); i++) {
      sensors.channel(i).exponents.forget(keepChannels);
      sensors.channel(i).powers.forget(keepChannels);
      sensors.channel(i).squaredResiduals.forget(keepChannels);
    }
    for (int i = 0; i < sensors.size(); i++) {
      sensors.get(i).gainSum *= keepGains;
      sensors.get(i).gainWeight *= keepGains;
    }
  }

  /** Takes an explained snapshot, with its weights as evidence on the noise and on the rest. */
  void add(Snapshot snapshot, double noiseWeight, double weight) {
    for (int start = 0, end; start < snapshot.size(); start = end) {
      end = snapshot.channelEnd(start);
      if (end - start < SourceSettings.MIN_SENSORS) {
        continue;
      }
      Channel channel = sensors.channel(snapshot.get(start).channel);
      channel.exponents.add(
          channel.fittedExponent.mean(), channel.fittedExponent.variance(), weight);
      channel.powers.add(channel.fittedPower.mean(), channel.fittedPower.variance(), weight);
      // What fitting power and exponent takes out of each squared residual.
      double fitted = 1.5 * channel.noiseVariance / (end - start);
      for (int k = start; k < end; k++) {
        Sensor sensor = snapshot.get(k);
        if (sensor.usable() && sensor.informs()) {
          double limit = CLIP * Math.sqrt(channel.noiseVariance + sensor.gainVariance);
          double error = Math.max(-limit, Math.min(limit, sensor.residual - sensor.gain));
          double squared = Math.min(limit * limit, error * error + sensor.residualVariance);
          channel.squaredResiduals.add(squared + fitted, 0, noiseWeight);
          sensor.gainSum += weight * (sensor.gain + error);
          sensor.gainWeight += weight;
        }
      }
    }
  }

  /** Turns the evidence into the priors that the next snapshot is read with. */
  void apply() {
    for (int i = 0; i < sensors.channelCount(); i++) {
      applyChannel(sensors.channel(i));
      applyGains(i);
    }
  }

  private void applyChannel(Channel channel) {
    double levels = channel.squaredResiduals.weight();
    double noise = (levels * channel.squaredResiduals.mean() + prior.noiseVariance) / (levels + 1);
    channel.noiseVariance = Math.max(MIN_NOISE_VARIANCE, noise);

    double places = channel.exponents.weight();
    channel.noiseFreedom =
        Math.min(MAX_NOISE_FREEDOM, prior.noiseFreedom + Math.max(0, places - 1));
    // The first place teaches nothing about the next, or an event would confirm itself.
    double trust = Math.max(0, places - 1) / (places + 1);
    channel.exponent = prior.exponent + trust * (channel.exponents.mean() - prior.exponent);
    double spread = Math.max(MIN_EXPONENT_VARIANCE, channel.exponents.variance());
    channel.exponentVariance =
        Math.min(prior.exponentVariance, trust * spread + (1 - trust) * prior.exponentVariance);
    channel.power = channel.powers.mean();
    channel.powerVariance =
        places < 2
            ? Channel.UNKNOWN_POWER_VARIANCE
            : Math.max(MIN_POWER_VARIANCE, channel.powers.variance())
                + NEW_POWER_VARIANCE / (places * places);
  }

  private void applyGains(int index) {
    Channel channel = sensors.channel(index);
    double squares = GAIN_SHARE_WEIGHT * GAIN_SHARE * channel.noiseVariance;
    double count = GAIN_SHARE_WEIGHT;
    for (int i = 0; i < sensors.size(); i++) {
      Sensor sensor = sensors.get(i);
      if (sensor.channel == index && sensor.usable()) {
        double priorWeight = channel.noiseVariance / channel.gainSpread;
        double trust = Math.max(0, sensor.gainWeight - 1) / Math.max(1, sensor.gainWeight);
        double weight = trust * sensor.gainWeight + priorWeight;
        sensor.gain = trust * sensor.gainSum / weight;
        sensor.gainVariance = trust * channel.noiseVariance / weight;
        squares += trust * sensor.gain * sensor.gain + trust * sensor.gainVariance;
        count += trust;
      }
    }
    channel.gainSpread = squares / count;
  }
}
