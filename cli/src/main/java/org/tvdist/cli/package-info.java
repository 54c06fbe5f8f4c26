/** The entry point of {@code tvd}, which picks a command and reports its failures. */
@NullMarked
package org.tvdist.cli;

import org.jspecify.annotations.NullMarked;
