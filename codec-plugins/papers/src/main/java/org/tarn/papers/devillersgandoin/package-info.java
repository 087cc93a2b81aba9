/** The {@code devillers-gandoin} codec of Devillers and Gandoin (2000). */
package org.tarn.papers.devillersgandoin;
