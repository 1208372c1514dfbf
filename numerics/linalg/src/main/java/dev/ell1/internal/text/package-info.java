/** A user's text: finding what a name stands for, and quoting it in messages. Not API. */
@NullMarked
package dev.ell1.internal.text;

import org.jspecify.annotations.NullMarked;
