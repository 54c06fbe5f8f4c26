/** What a sparsifier implements and is given. It sees rows of numbers and nothing of models. */
@NullMarked
package org.tvdist.spi;

import org.jspecify.annotations.NullMarked;
