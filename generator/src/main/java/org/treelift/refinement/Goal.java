package org.treelift.refinement;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.treelift.discretization.splitting.Layout;

/**
 * What a refinement is asked for.
 *
 * @param split whether a tree may split long rows
 * @param tree the only one to search, if the user has given one
 */
public record Goal(double gap, boolean split, @Nullable Layout tree, Consumer<Round> listener) {}
