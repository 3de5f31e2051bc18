package org.treelift.cli.html;

/** A vertex or an edge of the network, by its number. */
record Spot(boolean edge, int index) {}
