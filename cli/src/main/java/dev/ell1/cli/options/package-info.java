/** What the commands share: groups of options, plug-ins, reports and exit codes. Not API. */
@NullMarked
package dev.ell1.cli.options;

import org.jspecify.annotations.NullMarked;
