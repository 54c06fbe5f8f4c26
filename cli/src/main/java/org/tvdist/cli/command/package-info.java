/** One class for each command. The work is done by the other modules. */
@NullMarked
package org.tvdist.cli.command;

import org.jspecify.annotations.NullMarked;
