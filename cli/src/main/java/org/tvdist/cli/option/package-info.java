/** Groups of flags that several commands share. */
@NullMarked
package org.tvdist.cli.option;

import org.jspecify.annotations.NullMarked;
