/** Makes each kind of figure from a study, with its findings and its verdicts on the paper's claims. */
@NullMarked
package org.tvdist.reports.analysis;

import org.jspecify.annotations.NullMarked;
