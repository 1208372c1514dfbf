/**
 * Tables, charts, CSV files and the page of an experiment, with the published figures beside ours.
 * Not API.
 */
@NullMarked
package dev.ell1.bench.internal.report;

import org.jspecify.annotations.NullMarked;
