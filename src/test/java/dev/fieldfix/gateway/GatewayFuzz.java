package dev.fieldfix.gateway;

import dev.fieldfix.estimate.energy.SourceSettings;
import dev.fieldfix.estimate.energy.SourceTracker;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import dev.fieldfix.radio.KeyHolder;
import dev.fieldfix.radio.SiteRadio;
import dev.fieldfix.testing.FuzzTarget;
import java.io.IOException;
import java.util.List;

/** Whatever nodes with the key say, the gateway's JSON is one that another gateway accepts. */
public final class GatewayFuzz implements FuzzTarget {
  @Override
  public List<byte[]> seeds() throws IOException {
    return KeyHolder.scripts();
  }

  @Override
  public void accept(byte[] input) throws IOException {
    var link = new KeyHolder();
    var names = new Names(16);
    var journal = new Journal(64);
    var picture = new SitePicture(names, new Layout(List.of()), journal, link.clock, Log.NONE, 0);
    var tracker = new SourceTracker(new Site(1, false), SourceSettings.of(Space.PLANE), picture);
    var source = new SourceWatch(tracker, picture, link.clock);
    SiteRadio radio = link.radio(names).gateway(new Listener(picture, source, names));
    link.play(
        input,
        () -> {
          radio.poll(link.clock.nanos());
          source.step();
          picture.age();
        });

    var format = new FixJson("here", null);
    var topics = new Dwm1001Topics(0);
    for (FixRow row : journal.read(0, 64).rows()) {
      FixJson.read(Json.parse(Json.message(json -> format.members(json, row))), "there");
      topics.location(row);
    }
    SiteJson.merge(
        Json.parse(Json.message(json -> SiteJson.members(json, picture, true))), "there", picture);
  }
}
