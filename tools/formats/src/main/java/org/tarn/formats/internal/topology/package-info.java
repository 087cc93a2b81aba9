/** Building, cutting and searching molecule systems. Not API. */
package org.tarn.formats.internal.topology;
