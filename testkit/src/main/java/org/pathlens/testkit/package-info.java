/** Seeded generators, jqwik arbitraries that shrink, and references that follow the definitions by brute force. */
package org.pathlens.testkit;
