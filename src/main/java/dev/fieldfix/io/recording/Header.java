package dev.fieldfix.io.recording;

import dev.fieldfix.model.Names;
import dev.fieldfix.model.Site;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * How a node started. Every file of a run begins with it.
 *
 * @param run a random number that the files of one run have in common
 * @param startNanos when the node started, in Unix time
 */
public record Header(
    long run,
    long startNanos,
    Map<String, String> settings,
    boolean hasHeights,
    List<Anchor> anchors) {
  /** An anchor that the node was told of before it started. */
  public record Anchor(String id, double x, double y, double z) {}

  /** Takes the site as it is now. */
  public static Header of(
      long run, long startNanos, Map<String, String> settings, Site site, Names names) {
    List<Anchor> anchors =
        IntStream.range(0, site.size())
            .mapToObj(i -> new Anchor(names.name(site.key(i)), site.x(i), site.y(i), site.z(i)))
            .toList();
    return new Header(run, startNanos, settings, site.hasHeights(), anchors);
  }

  /** Makes the site afresh, and adds its ids to the names. */
  public Site site(Names names) {
    Site site = new Site(Site.MAX_ANCHORS, hasHeights);
    anchors.forEach(anchor -> site.put(names.intern(anchor.id), anchor.x, anchor.y, anchor.z));
    return site;
  }

  void put(ByteBuffer out) {
    out.putLong(run).putLong(startNanos).putInt(settings.size());
    settings.forEach((key, value) -> putText(putText(out, key), value));
    out.put((byte) (hasHeights ? 1 : 0)).putInt(anchors.size());
    for (Anchor anchor : anchors) {
      putText(out, anchor.id).putDouble(anchor.x).putDouble(anchor.y).putDouble(anchor.z);
    }
  }

  static Header get(ByteBuffer in) {
    long run = in.getLong();
    long startNanos = in.getLong();
    Map<String, String> settings = new LinkedHashMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      settings.put(getText(in), getText(in));
    }
    boolean hasHeights = in.get() != 0;
    List<Anchor> anchors = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      anchors.add(new Anchor(getText(in), in.getDouble(), in.getDouble(), in.getDouble()));
    }
    return new Header(run, startNanos, settings, hasHeights, anchors);
  }

  private static ByteBuffer putText(ByteBuffer out, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return out.putInt(bytes.length).put(bytes);
  }

  private static String getText(ByteBuffer in) {
    int length = in.getInt();
    int start = in.position();
    in.position(start + length);
    return new String(in.array(), in.arrayOffset() + start, length, StandardCharsets.UTF_8);
  }
}
