package org.treelift.proof;

/** The steps of the format, in the order of their codes. */
enum Step {
    END,
    VISIT,
    FRAME,
    SPLIT,
    OPEN,
    LIMIT,
    CLOSE,
    KEEP,
    SUM,
    BOUND,
    NARROW,
    SLAB,
    ROUND,
    CURVE,
    CONE,
    GRAM,
    TABLE,
    ASSUME,
    POINT,
    DEFINE,
    COPY,
    COVER,
    PART,
    SPREAD,
    HULL,
    GATHER,
    FORK,
    OWN
}
