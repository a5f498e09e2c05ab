/** What the engines and the API share. */
package org.pathlens.certain.internal;
