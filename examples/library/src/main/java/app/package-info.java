/** A project of its own that uses tvdist as a library. */
package app;
