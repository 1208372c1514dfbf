/** The file being read: its bytes, its size limits and the messages about it. Not API. */
@NullMarked
package dev.ell1.io.internal.source;

import org.jspecify.annotations.NullMarked;
