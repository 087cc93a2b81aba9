/** What all commands share: inputs, outputs, messages and progress. */
package org.tarn.cli.internal.io;
