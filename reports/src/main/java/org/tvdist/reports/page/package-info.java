/** The report as a document: HTML, or LaTeX for a paper. */
@NullMarked
package org.tvdist.reports.page;

import org.jspecify.annotations.NullMarked;
