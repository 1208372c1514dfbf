/**
 * What every experiment shares: its declaration, the running of its trials, and their summary. Not
 * API.
 */
@NullMarked
package dev.ell1.bench.internal.run;

import org.jspecify.annotations.NullMarked;
