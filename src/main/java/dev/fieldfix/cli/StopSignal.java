package dev.fieldfix.cli;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * While open, turns SIGTERM and SIGINT into a request that the command can finish on, with status
 * 0.
 *
 * <p>A shutdown hook would run beside jSerialComm's own, which closes the ports under their
 * readers. {@code sun.misc.Signal} is reached by reflection, since the compiler warns of any use.
 */
final class StopSignal implements AutoCloseable {
  private static final long STOP_WAIT_SECONDS = 15;
  private static final long EXIT_WAIT_SECONDS = 2;

  private final CountDownLatch raised = new CountDownLatch(1);
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Map<Object, Object> earlierHandlers = new LinkedHashMap<>();
  private final Method handle;

  StopSignal() {
    try {
      Class<?> signalType = Class.forName("sun.misc.Signal");
      Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
      handle = signalType.getMethod("handle", signalType, handlerType);
      Object handler =
          Proxy.newProxyInstance(
              StopSignal.class.getClassLoader(),
              new Class<?>[] {handlerType},
              (proxy, method, arguments) -> {
                raise();
                return null;
              });
      for (String name : List.of("TERM", "INT")) {
        Object signal = signalType.getConstructor(String.class).newInstance(name);
        earlierHandlers.put(signal, handle.invoke(null, signal, handler));
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this Java cannot handle signals; run it without -Xrs", e);
    }
  }

  boolean isRaised() {
    return raised.getCount() == 0;
  }

  @Override
  public void close() {
    closed.countDown();
    try {
      for (Map.Entry<Object, Object> entry : earlierHandlers.entrySet()) {
        handle.invoke(null, entry.getKey(), entry.getValue());
      }
    } catch (IllegalAccessException | InvocationTargetException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Runs on the signal's own thread, and ends a process that a wedged part would keep alive. */
  private void raise() {
    raised.countDown();
    try {
      boolean clean = closed.await(STOP_WAIT_SECONDS, TimeUnit.SECONDS);
      TimeUnit.SECONDS.sleep(EXIT_WAIT_SECONDS);
      Runtime.getRuntime().halt(clean ? 0 : 1);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
