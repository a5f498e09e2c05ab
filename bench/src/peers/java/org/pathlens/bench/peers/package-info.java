/** The code that needs the Maven profile {@code peers}: other systems, and JMH. */
@NullMarked
package org.pathlens.bench.peers;

import org.jspecify.annotations.NullMarked;
