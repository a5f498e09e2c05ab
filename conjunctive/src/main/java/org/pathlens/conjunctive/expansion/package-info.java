/** The one engine for containment and certain answers: which rows does every expansion have? */
package org.pathlens.conjunctive.expansion;
