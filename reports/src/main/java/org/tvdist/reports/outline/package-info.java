/** Which figures a report has, in which order, and what it says first. */
@NullMarked
package org.tvdist.reports.outline;

import org.jspecify.annotations.NullMarked;
