/** The test that every codec inherits. */
package org.tarn.contract;
