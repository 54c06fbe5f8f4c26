/** Draws figures and heat maps as PNG, SVG and PDF. */
@NullMarked
package org.tvdist.reports.chart;

import org.jspecify.annotations.NullMarked;
