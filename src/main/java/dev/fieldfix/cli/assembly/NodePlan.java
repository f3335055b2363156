package dev.fieldfix.cli.assembly;

import dev.fieldfix.estimate.detection.FilterChoice;
import dev.fieldfix.estimate.range.TrackerSettings;
import dev.fieldfix.io.GeoOrigin;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import org.jspecify.annotations.Nullable;

/**
 * Who a node is, and what it knows before it measures.
 *
 * @param site the anchors, which the node's loop may add to. A node that is among them stands still
 * @param origin where the site is on Earth, if known
 */
public record NodePlan(
    String id,
    Site site,
    TrackerSettings tracker,
    FilterChoice filter,
    @Nullable GeoOrigin origin) {
  public static NodePlan of(String id, Site site, Space space) {
    return new NodePlan(id, site, TrackerSettings.of(space), FilterChoice.DEFAULT, null);
  }
}
