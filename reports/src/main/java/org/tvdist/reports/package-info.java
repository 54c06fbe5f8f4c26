/** Turns result rows into fits, figures and one static page. It runs no estimate. */
@NullMarked
package org.tvdist.reports;

import org.jspecify.annotations.NullMarked;
