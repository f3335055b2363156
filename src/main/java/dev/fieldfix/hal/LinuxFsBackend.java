package dev.fieldfix.hal;

import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.plugin.linuxfs.provider.gpio.digital.LinuxFsDigitalInputProvider;
import com.pi4j.plugin.linuxfs.provider.gpio.digital.LinuxFsDigitalOutputProvider;
import com.pi4j.plugin.linuxfs.provider.spi.LinuxFsSpiProviderImpl;
import com.pi4j.provider.Provider;
import com.sun.jna.Native;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Pi4J's stock providers, and what they need done for them. */
final class LinuxFsBackend implements Backend {
  /** The property is the one by which Pi4J's plugin itself is told of another place. */
  private final String root = System.getProperty("linux.gpio.system.path", "/sys/class/gpio");

  private final SysfsGpio sysfs = new SysfsGpio(Path.of(root));

  /** Null on 32 bits, where the stock provider misdeclares ioctl and ours has to stand in. */
  private final @Nullable Spidev held;

  LinuxFsBackend(SpiPort port) {
    // Opening it first explains a failure, takes the lock, and sets the mode outright: the stock
    // provider can only add mode bits to those that the last user left.
    held =
        Native.LONG_SIZE == Long.BYTES
            ? Spidev.open(port.bus(), port.chipSelect(), port.mode())
            : null;
  }

  @Override
  public Provider<?, ?, ?>[] providers() {
    return new Provider<?, ?, ?>[] {
      held == null ? new DirectSpi.Maker() : new LinuxFsSpiProviderImpl(),
      LinuxFsDigitalOutputProvider.newInstance(root),
      LinuxFsDigitalInputProvider.newInstance(root)
    };
  }

  @Override
  public int address(int pin) {
    return sysfs.export(pin);
  }

  @Override
  public OutputPin openDrain(Context context, int pin) {
    int number = address(pin);
    context.create(DigitalInput.newConfigBuilder(context).id("gpio" + pin).address(number).build());
    return high -> sysfs.direct(pin, number, high ? "in" : "low");
  }

  @Override
  public void close() {
    if (held != null) {
      held.close();
    }
  }
}
