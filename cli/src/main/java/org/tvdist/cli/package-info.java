/** The commands, their options and their output. The work is done by the other modules. */
@NullMarked
package org.tvdist.cli;

import org.jspecify.annotations.NullMarked;
