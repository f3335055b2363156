package dev.fieldfix.node;

import dev.fieldfix.model.Clock;
import dev.fieldfix.model.Locator;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Radio;
import dev.fieldfix.model.Recorder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What is plugged into a {@link NodeLoop}. Start from {@link NodeLoop#builder}. */
public final class NodeBuilder {
  final int self;
  final Names names;
  final Clock clock;
  final Function<Outputs, ? extends Locator> locator;
  final List<Outputs> outputs = new ArrayList<>();
  @Nullable Function<Outputs, ? extends Locator> source;
  Radio radio = Radio.OFF;
  Log log = Log.NONE;
  Recorder recorder = Recorder.NONE;
  int queueCapacity = 800;
  long fixIntervalNanos;
  long heartbeatNanos = 250_000_000L;
  long deadlineNanos = 20_000_000L;

  NodeBuilder(int self, Names names, Clock clock, Function<Outputs, ? extends Locator> locator) {
    this.self = self;
    this.names = names;
    this.clock = clock;
    this.locator = locator;
  }

  /** Adds a receiver of everything that the node publishes. */
  public NodeBuilder output(Outputs output) {
    outputs.add(output);
    return this;
  }

  /** Sets the radio, which is polled by the loop and is also an output. */
  public NodeBuilder radio(Radio radio) {
    this.radio = radio;
    return this;
  }

  /** Sets the maker of an estimator that locates a source from the levels. */
  public NodeBuilder source(Function<Outputs, ? extends Locator> source) {
    this.source = source;
    return this;
  }

  /** Sets where concerns are told as sentences. */
  public NodeBuilder log(Log log) {
    this.log = log;
    return this;
  }

  public NodeBuilder recorder(Recorder recorder) {
    this.recorder = recorder;
    return this;
  }

  /** Sets how many inputs may wait for the loop; 800 by default. */
  public NodeBuilder queueCapacity(int inputs) {
    queueCapacity = inputs;
    return this;
  }

  /** Sets the least time between fixes. By default each step that took a range gives one. */
  public NodeBuilder fixInterval(long nanos) {
    fixIntervalNanos = nanos;
    return this;
  }

  /** Sets the time without a range after which a fix goes out anyway; 250 ms by default. */
  public NodeBuilder heartbeat(long nanos) {
    heartbeatNanos = nanos;
    return this;
  }

  /** Sets how long a range may wait for its fix, beyond the fix interval; 20 ms by default. */
  public NodeBuilder deadline(long nanos) {
    deadlineNanos = nanos;
    return this;
  }

  /** Makes the loop, with all the memory that it will ever use. */
  public NodeLoop build() {
    return new NodeLoop(this);
  }
}
