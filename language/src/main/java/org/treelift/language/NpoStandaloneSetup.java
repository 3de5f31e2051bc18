package org.treelift.language;

/** Starts the language outside an editor. */
public class NpoStandaloneSetup extends NpoStandaloneSetupGenerated {}
