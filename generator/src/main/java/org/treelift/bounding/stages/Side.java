package org.treelift.bounding.stages;

import java.util.List;

/** The two states of a stage. */
enum Side {
    BEFORE,
    AFTER;

    static final List<Side> BOTH = List.of(values());

    Side other() {
        return this == BEFORE ? AFTER : BEFORE;
    }
}
