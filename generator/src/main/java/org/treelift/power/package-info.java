/** AC optimal power flow: a case, its exact polynomial model, and the state that a solution stands for. */
@NullMarked
package org.treelift.power;

import org.jspecify.annotations.NullMarked;
