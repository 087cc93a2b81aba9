/** The {@code float-predict} codec: floats coded by their distance from a prediction. Not API. */
package org.tarn.standard.floatpredict;
