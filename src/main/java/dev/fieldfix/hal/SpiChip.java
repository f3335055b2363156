package dev.fieldfix.hal;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.exception.Pi4JException;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiBus;
import com.pi4j.io.spi.SpiChipSelect;
import com.pi4j.io.spi.SpiMode;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A chip on the Pi's header: its SPI device and its pins, through Pi4J. Closing it frees them all.
 * Pins go by their BCM numbers.
 *
 * <p>Each chip has a Pi4J context of its own, since a context takes chip select 0 on two buses for
 * one device. Providers are named, never detected: detection lets a mock displace them.
 */
public final class SpiChip implements SpiDevice {
  /** A monitor for each bus, since a lock object would allocate whenever a thread had to wait. */
  private static final Object[] BUSES =
      Stream.generate(Object::new).limit(SpiBus.values().length).toArray();

  private final SpiPort port;
  private final Backend backend;
  private final Context context;
  private OutputPin select = OutputPin.UNWIRED;
  private @Nullable Spi spi;
  private int hertz;
  private boolean closed;

  private SpiChip(SpiPort port, Backend backend) {
    this.port = port;
    this.backend = backend;
    context = Pi4J.newContextBuilder().noAutoDetect().add(backend.providers()).build();
  }

  /**
   * Opens the device, and keeps other fieldfix processes off it.
   *
   * @throws DeviceException with the cause and its remedy
   */
  public static SpiChip open(SpiPort port) {
    SpiChip chip =
        new SpiChip(
            port,
            port.provider() == SpiPort.Provider.DIRECT
                ? new DirectBackend()
                : new LinuxFsBackend(port));
    try {
      chip.setSpeed(port.hertz());
      chip.select = chip.output(port.selectPin(), true);
      return chip;
    } catch (RuntimeException e) {
      chip.close();
      throw e;
    }
  }

  /**
   * Returns the monitor that every transfer on a device's bus holds. The kernel knows nothing of a
   * chip that an ordinary pin selects, so whoever lowers such a pin holds it until the pin is high.
   */
  public static Object busOf(SpiDevice device) {
    return device instanceof SpiChip chip ? BUSES[chip.port.bus()] : device;
  }

  /** Takes a line to drive, starting at a level. {@link SpiPort#NO_PIN} gives an unwired one. */
  public OutputPin output(int pin, boolean high) {
    if (pin == SpiPort.NO_PIN) {
      return OutputPin.UNWIRED;
    }
    DigitalOutput line =
        create(
            "GPIO " + pin,
            () ->
                context.create(
                    DigitalOutput.newConfigBuilder(context)
                        .id("gpio" + pin)
                        .address(backend.address(pin))
                        .initial(high ? DigitalState.HIGH : DigitalState.LOW)
                        .build()));
    return level -> {
      try {
        line.state(level ? DigitalState.HIGH : DigitalState.LOW);
      } catch (Pi4JException e) {
        throw failure("GPIO " + pin, e);
      }
    };
  }

  /** Takes a line that is pulled low for false and floats for true, as it does at first. */
  public OutputPin openDrain(int pin) {
    return pin == SpiPort.NO_PIN
        ? OutputPin.UNWIRED
        : create("GPIO " + pin, () -> backend.openDrain(context, pin));
  }

  /** Takes a line to read. */
  public InputPin input(int pin) {
    DigitalInput line =
        create(
            "GPIO " + pin,
            () ->
                context.create(
                    DigitalInput.newConfigBuilder(context)
                        .id("gpio" + pin)
                        .address(backend.address(pin))
                        .build()));
    return () -> {
      try {
        return line.state() == DigitalState.HIGH;
      } catch (Pi4JException e) {
        throw failure("GPIO " + pin, e);
      }
    };
  }

  @Override
  public void transfer(byte[] send, byte[] receive, int length) {
    Spi device = spi;
    if (device == null) {
      throw new DeviceException(port.path() + " is closed");
    }
    if (length == 0) {
      return; // The stock provider throws for this.
    }
    synchronized (busOf(this)) {
      exchange(device, send, receive, length);
    }
  }

  private void exchange(Spi device, byte[] send, byte[] receive, int length) {
    select.set(false);
    try {
      // The stock provider reports failure by its result alone.
      if (device.transfer(send, 0, receive, 0, length) < 0) {
        throw new DeviceException(
            port.path()
                + ": a transfer failed ("
                + Libc.strerror(Libc.errno())
                + "); see dmesg, and try a lower speed");
      }
    } finally {
      select.set(true);
    }
  }

  @Override
  public void setSpeed(int hertz) {
    if (spi instanceof DirectSpi direct) {
      direct.setSpeed(hertz);
    } else if (spi == null || hertz != this.hertz) {
      // The stock provider fixes its speed when it opens.
      closeBus();
      spi = create(port.path(), () -> openBus(hertz));
    }
    this.hertz = hertz;
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      closeBus();
      context.shutdown();
      backend.close();
    }
  }

  private Spi openBus(int speed) {
    return context.create(
        Spi.newConfigBuilder(context)
            .id("spi")
            .bus(SpiBus.getByNumber(port.bus()))
            .chipSelect(SpiChipSelect.getByNumber(port.chipSelect()))
            .mode(SpiMode.getByNumber(port.mode()))
            .baud(speed)
            .build());
  }

  private void closeBus() {
    Spi device = spi;
    spi = null;
    if (device != null) {
      device.close(); // Shutting down alone leaves the stock provider's descriptor open.
      context.shutdown(device.id());
    }
  }

  private static <T> T create(String what, Supplier<T> maker) {
    try {
      return maker.get();
    } catch (RuntimeException e) {
      throw failure(what, e);
    }
  }

  /** Finds our own explanation among Pi4J's wrappings, or makes one. */
  private static DeviceException failure(String what, RuntimeException problem) {
    for (Throwable cause = problem; cause != null; cause = cause.getCause()) {
      if (cause instanceof DeviceException explained) {
        return explained;
      }
    }
    return new DeviceException(
        what + ": Pi4J failed (" + problem.getMessage() + "); try provider = \"direct\"", problem);
  }
}
