/**
 * Closed domains and complete views on large extensions: one database that fits is kept, and is changed only where a question
 * touches it.
 */
package org.pathlens.certain.chase;
