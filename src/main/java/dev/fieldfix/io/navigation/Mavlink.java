package dev.fieldfix.io.navigation;

import dev.fieldfix.io.GeoOrigin;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Outlet;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * MAVLink 2 for an autopilot. VISION_POSITION_ESTIMATE cannot say "no position", so a loss is
 * silence, on which the autopilot's own failsafe acts.
 */
public final class Mavlink implements Protocol {
  /** The length of one position's frame. */
  public static final int FIX_BYTES = 129;

  private static final int HEARTBEAT = 0;
  private static final int HEARTBEAT_EXTRA = 50;
  private static final int SET_GPS_GLOBAL_ORIGIN = 48;
  private static final int ORIGIN_EXTRA = 41;
  private static final int VISION_POSITION_ESTIMATE = 102;
  private static final int VISION_EXTRA = 158;
  private static final byte ONBOARD_CONTROLLER = 18;
  private static final byte NO_AUTOPILOT = 8;
  private static final byte STANDBY = 3;
  private static final byte ACTIVE = 4;
  private static final byte PROTOCOL_VERSION = 3;
  private static final int HEARTBEATS_PER_ORIGIN = 10;
  private static final int POSE_STATES = 6;

  /** The variance of an angle that may be anything, in rad². */
  private static final double ANY_ANGLE = Math.PI * Math.PI / 3;

  private final MavlinkFrame frame;
  private final int system;
  private final Compass compass;
  private final @Nullable GeoOrigin origin;
  private long heartbeats;

  /**
   * Makes a sender.
   *
   * @param headingDegrees the bearing of the site's y axis
   * @param origin what to give the autopilot as its origin, or null to leave that alone
   */
  public Mavlink(int system, int component, double headingDegrees, @Nullable GeoOrigin origin) {
    frame = new MavlinkFrame(system, component);
    this.system = system;
    compass = new Compass(headingDegrees);
    this.origin = origin;
  }

  @Override
  public boolean sendFix(Fix fix, Outlet outlet) {
    ByteBuffer payload = frame.begin(VISION_POSITION_ESTIMATE).putLong(fix.timeNanos / 1000);
    payload.putFloat((float) compass.north(fix.x, fix.y));
    payload.putFloat((float) compass.east(fix.x, fix.y));
    payload.putFloat(Double.isNaN(fix.z) ? 0 : (float) -fix.z);
    payload.putFloat(0).putFloat(0).putFloat(0);
    for (int row = 0; row < POSE_STATES; row++) {
      for (int column = row; column < POSE_STATES; column++) {
        double entry = row == column ? variance(fix, row) : 0;
        payload.putFloat((float) (row == 0 && column == 1 ? compass.covariance(fix) : entry));
      }
    }
    payload.put((byte) fix.resets);
    return frame.send(VISION_EXTRA, outlet);
  }

  @Override
  public boolean sendHeartbeat(boolean hasFix, Outlet outlet) {
    ByteBuffer payload = frame.begin(HEARTBEAT).putInt(0).put(ONBOARD_CONTROLLER).put(NO_AUTOPILOT);
    payload.put((byte) 0).put(hasFix ? ACTIVE : STANDBY).put(PROTOCOL_VERSION);
    boolean taken = frame.send(HEARTBEAT_EXTRA, outlet);
    if (origin != null && heartbeats++ % HEARTBEATS_PER_ORIGIN == 0) {
      frame
          .begin(SET_GPS_GLOBAL_ORIGIN)
          .putInt((int) Math.round(origin.latitudeDegrees() * 1e7))
          .putInt((int) Math.round(Math.IEEEremainder(origin.longitudeDegrees(), 360) * 1e7))
          .putInt((int) Math.round(origin.altitudeMetres() * 1e3))
          .put((byte) system);
      taken &= frame.send(ORIGIN_EXTRA, outlet);
    }
    return taken;
  }

  /**
   * A height that is not measured gets the horizontal variance. ArduPilot folds the three into one
   * error, so a huge one would make it ignore the position as well.
   */
  private double variance(Fix fix, int state) {
    return switch (state) {
      case 0 -> compass.northVariance(fix);
      case 1 -> compass.eastVariance(fix);
      case 2 -> fix.covZz > 0 ? fix.covZz : (fix.covXx + fix.covYy) / 2;
      default -> ANY_ANGLE;
    };
  }
}
