package dev.fieldfix.cli.demo;

import dev.fieldfix.cli.assembly.NodeAssembly;
import dev.fieldfix.cli.assembly.NodePlan;
import dev.fieldfix.cli.assembly.RunningNode;
import dev.fieldfix.model.Clock;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;

/** One member at work, assembled as the node command would. It shares only the air with others. */
record DemoNode(Member member, String chips, RunningNode running, Witness witness) {
  private static final int MOST_NAMES = 64;

  static DemoNode start(Member member, Hardware hardware, Clock clock, Log log) {
    Names names = new Names(MOST_NAMES);
    NodePlan plan = NodePlan.of(member.id(), Field.survey(names), Field.SPACE);
    NodeAssembly assembly =
        new NodeAssembly(plan, names, clock, line -> log.warning(member.id() + ": " + line));
    Witness witness = new Witness(member);
    assembly.loop().output(witness);
    String chips = hardware.equip(member, assembly);
    return new DemoNode(member, chips, assembly.assemble(), witness);
  }
}
