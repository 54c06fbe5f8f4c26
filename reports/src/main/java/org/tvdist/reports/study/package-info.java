/** Groups a study's rows into series along an axis, and summarises each cell's trials. */
@NullMarked
package org.tvdist.reports.study;

import org.jspecify.annotations.NullMarked;
