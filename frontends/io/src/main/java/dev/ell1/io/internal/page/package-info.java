/**
 * Line charts as PNG, and self-contained HTML pages of text, tables and charts. Any text may be
 * passed: it is shown as it stands, and never read as markup.
 */
@NullMarked
package dev.ell1.io.internal.page;

import org.jspecify.annotations.NullMarked;
