/** Tells what a file is: how it is compressed, and in which format. */
package org.pathlens.formats.detect;
