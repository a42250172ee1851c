/** Emacs regexps over ropes and strings, which cannot hang. */
@NullMarked
package stipple.core.regex;

import org.jspecify.annotations.NullMarked;
