/** Graph files in, and drawings and queries for other systems out. */
package org.pathlens.formats;
