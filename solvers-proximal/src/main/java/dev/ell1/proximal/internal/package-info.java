/**
 * The proximity algorithms of Chen, Shen, Suter and Xu, and the proximal gradient methods of Beck
 * and Teboulle. Not API: ask for them by name.
 */
@NullMarked
package dev.ell1.proximal.internal;

import org.jspecify.annotations.NullMarked;
