package org.treelift.proof;

/** {@code form ≥ least}. */
public record Claim(Form form, double least) {}
