/** Puts the figures in order, and writes the report's HTML. */
@NullMarked
package org.tvdist.reports.page;

import org.jspecify.annotations.NullMarked;
