/** What the library and the programs built on it share: typed amounts, names, hashes, threads. */
package org.tarn.util;
