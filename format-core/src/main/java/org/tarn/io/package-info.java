/** Where archives are read from, and the errors that reading them gives. */
package org.tarn.io;
