package dev.fieldfix.driver.uwb.dw1000;

import dev.fieldfix.model.Authenticator;
import dev.fieldfix.model.Names;
import java.util.List;

/**
 * Who a DW1000 is on the air.
 *
 * @param self this node's key, whose id {@code names} knows
 * @param names gains the id of each peer that proves itself
 * @param anchors the keys of nodes to call even if they have not been heard
 * @param authenticator for the driver's thread alone
 * @param seed must differ at every start, or recorded frames could pass for fresh ones
 */
public record Station(
    int self, Names names, List<Integer> anchors, Authenticator authenticator, long seed) {}
