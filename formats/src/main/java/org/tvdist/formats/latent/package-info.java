/** Internal: reads latent-class models from tables, and from the output of poLCA and Mplus. */
@NullMarked
package org.tvdist.formats.latent;

import org.jspecify.annotations.NullMarked;
