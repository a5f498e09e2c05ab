/** How the bytes of a file become text: unpacking and decoding. */
package org.pathlens.graph.text;
