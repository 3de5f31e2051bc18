package org.treelift.power;

import org.treelift.power.Mesh.Pair;

/** The pair's angle δ is within {@code error} of middle + (gain − tilt (wa + wb)) |Va| |Vb| sin(δ − middle). */
public record AngleTerm(Pair pair, double middle, double gain, double tilt, double error) {}
