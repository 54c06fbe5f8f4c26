/** The distributions that can be compared, held as exact decimals, with builders for each kind. */
@NullMarked
package org.tvdist.model;

import org.jspecify.annotations.NullMarked;
