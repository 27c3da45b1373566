/** Puts the forest's deposition velocities on the grid of a chemical transport model. */
package org.leafsink.pipeline.exchange;
