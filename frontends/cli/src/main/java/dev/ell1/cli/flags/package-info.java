/** Groups of flags that several commands share, as picocli mixins. Not API. */
@NullMarked
package dev.ell1.cli.flags;

import org.jspecify.annotations.NullMarked;
