/**
 * Reads a target grid, such as a chemical transport model's, and puts the forest's velocities on
 * it.
 */
package org.leafsink.pipeline.exchange;
