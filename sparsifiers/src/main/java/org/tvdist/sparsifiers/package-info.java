/** The built-in sparsifiers. They are found by name through {@link org.tvdist.spi.Sparsifiers}. */
@NullMarked
package org.tvdist.sparsifiers;

import org.jspecify.annotations.NullMarked;
