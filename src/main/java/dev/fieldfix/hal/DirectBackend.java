package dev.fieldfix.hal;

import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalInputBase;
import com.pi4j.io.gpio.digital.DigitalInputConfig;
import com.pi4j.io.gpio.digital.DigitalInputProvider;
import com.pi4j.io.gpio.digital.DigitalInputProviderBase;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputBase;
import com.pi4j.io.gpio.digital.DigitalOutputConfig;
import com.pi4j.io.gpio.digital.DigitalOutputProvider;
import com.pi4j.io.gpio.digital.DigitalOutputProviderBase;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.provider.Provider;

/** Our Pi4J providers. Their pins raise no Pi4J events, since each event is an allocation. */
final class DirectBackend implements Backend {
  /** The description by which an output's configuration asks for an open drain. */
  private static final String OPEN_DRAIN = "open drain";

  @Override
  public Provider<?, ?, ?>[] providers() {
    return new Provider<?, ?, ?>[] {new DirectSpi.Maker(), new Outputs(), new Inputs()};
  }

  @Override
  public int address(int pin) {
    return pin;
  }

  @Override
  public OutputPin openDrain(Context context, int pin) {
    DigitalOutput line =
        context.create(
            DigitalOutput.newConfigBuilder(context)
                .id("gpio" + pin)
                .description(OPEN_DRAIN)
                .address(pin)
                .initial(DigitalState.HIGH)
                .build());
    return high -> line.state(high ? DigitalState.HIGH : DigitalState.LOW);
  }

  private static final class Outputs extends DigitalOutputProviderBase {
    Outputs() {
      super("fieldfix-digital-output", "GPIO character device outputs");
    }

    @Override
    public DigitalOutput create(DigitalOutputConfig config) {
      Output output = new Output(this, config);
      context.registry().add(output);
      return output;
    }
  }

  private static final class Inputs extends DigitalInputProviderBase {
    Inputs() {
      super("fieldfix-digital-input", "GPIO character device inputs");
    }

    @Override
    public DigitalInput create(DigitalInputConfig config) {
      Input input = new Input(this, config);
      context.registry().add(input);
      return input;
    }
  }

  private static final class Output extends DigitalOutputBase {
    private final GpioLine line;

    Output(DigitalOutputProvider provider, DigitalOutputConfig config) {
      super(provider, config);
      long drain = OPEN_DRAIN.equals(config.description()) ? GpioLine.OPEN_DRAIN : 0;
      line =
          GpioLine.request(
              config.address(),
              GpioLine.OUTPUT | drain,
              config.initialState() == DigitalState.HIGH);
    }

    @Override
    public DigitalOutput state(DigitalState level) {
      line.set(level == DigitalState.HIGH);
      state = level;
      return this;
    }

    @Override
    public DigitalOutput shutdown(Context context) {
      line.close();
      return this;
    }
  }

  private static final class Input extends DigitalInputBase {
    private final GpioLine line;

    Input(DigitalInputProvider provider, DigitalInputConfig config) {
      super(provider, config);
      line = GpioLine.request(config.address(), GpioLine.INPUT, false);
    }

    @Override
    public DigitalState state() {
      return line.isHigh() ? DigitalState.HIGH : DigitalState.LOW;
    }

    @Override
    public DigitalInput shutdown(Context context) {
      line.close();
      return this;
    }
  }
}
