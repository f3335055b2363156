package dev.fieldfix.gateway;

import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.radio.Reports;
import java.util.Optional;

/** Sorts what the radio hears between the picture and the search for a source. */
final class Listener implements Reports {
  private final SitePicture picture;
  private final SourceWatch source;
  private final Names names;
  private final Level placed = new Level();

  Listener(SitePicture picture, SourceWatch source, Names names) {
    this.picture = picture;
    this.source = source;
    this.names = names;
  }

  /** A node's own estimate of the source is left out: the gateway hears more sensors than it. */
  @Override
  public void onFix(Fix fix) {
    if (fix.node != Fix.SOURCE) {
      picture.onFix(fix);
    }
  }

  @Override
  public void onRange(Range range) {
    picture.onRange(range);
  }

  /** A sensor that does not know where it is may be among the anchors. */
  @Override
  public void onLevel(Level level) {
    placed.setTo(level);
    Optional<Layout.Anchor> anchor = picture.layout().anchor(level.node);
    if (Double.isNaN(level.x) && anchor.isPresent()) {
      placed.x = anchor.get().x();
      placed.y = anchor.get().y();
      placed.positionVariance = 0;
    }
    source.offer(placed);
  }

  @Override
  public void onHealth(Health health) {
    picture.onHealth(health);
  }

  @Override
  public void onConcern(int node, Concern concern, int subject, int other, double amount) {
    picture.onConcern(node, concern, subject, other, amount);
  }

  @Override
  public void onAnchor(int anchor, double x, double y, double z) {
    picture
        .layout()
        .put(
            new Layout.Anchor(
                names.name(anchor),
                FixRow.fourDecimals(x),
                FixRow.fourDecimals(y),
                FixRow.fourDecimals(z),
                true));
  }
}
