/** Internal: matches the variables of two models and puts both on one binary tree. */
@NullMarked
package org.tvdist.tree;

import org.jspecify.annotations.NullMarked;
