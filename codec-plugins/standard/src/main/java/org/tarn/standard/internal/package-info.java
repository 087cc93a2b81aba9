/** What the module {@code tarn-native} plugs into. It is no part of the API. */
package org.tarn.standard.internal;
