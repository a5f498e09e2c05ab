/** Case splits that work backwards from a target, by banning sets of query states at objects. */
package org.pathlens.certain.sound.ban;
