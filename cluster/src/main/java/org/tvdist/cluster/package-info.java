/** Runs a sweep's trials on Spark executors, with the seeds and rows of a local run. */
@NullMarked
package org.tvdist.cluster;

import org.jspecify.annotations.NullMarked;
