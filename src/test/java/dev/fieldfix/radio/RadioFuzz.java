package dev.fieldfix.radio;

import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Names;
import dev.fieldfix.testing.FuzzTarget;
import java.io.IOException;
import java.util.List;

/** A node's radio takes any frame, and all that it sends or relays is well formed. */
public final class RadioFuzz implements FuzzTarget {
  @Override
  public List<byte[]> seeds() throws IOException {
    return KeyHolder.scripts();
  }

  @Override
  public void accept(byte[] input) {
    var link = new KeyHolder();
    var names = new Names(8);
    SiteRadio radio = link.radio(names).node(names.intern("me"));
    link.play(input, () -> radio.poll(link.clock.nanos(), Inputs.NONE));
    FuzzTarget.require(radio.count(RadioCount.ACCEPTED) >= 4, "the neighbours were not admitted");
  }
}
