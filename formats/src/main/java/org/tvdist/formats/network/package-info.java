/** Internal: reads Bayesian and Markov networks in BIF, XMLBIF, Hugin, XDSL and UAI form. */
@NullMarked
package org.tvdist.formats.network;

import org.jspecify.annotations.NullMarked;
