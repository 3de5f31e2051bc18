package org.treelift.bounding.stages;

import java.util.List;

/** The two states of a stage. */
enum Side {
    BEFORE(0),
    AFTER(1);

    static final List<Side> BOTH = List.of(values());

    /** Its place in a pair of things, one for each side. */
    final int index;

    Side(int index) {
        this.index = index;
    }

    Side other() {
        return this == BEFORE ? AFTER : BEFORE;
    }
}
