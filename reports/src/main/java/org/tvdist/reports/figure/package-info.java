/** A figure as data: its curves, their fitted slopes and ranking, and how numbers are written. */
@NullMarked
package org.tvdist.reports.figure;

import org.jspecify.annotations.NullMarked;
