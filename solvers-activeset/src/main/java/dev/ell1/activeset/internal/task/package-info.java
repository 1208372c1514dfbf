/** What the methods of the default solver share: the task, and their common shape. */
@NullMarked
package dev.ell1.activeset.internal.task;

import org.jspecify.annotations.NullMarked;
