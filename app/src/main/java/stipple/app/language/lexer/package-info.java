/** Finds a language's strings and comments, for highlighting, indenting, filling and motion to share. */
@NullMarked
package stipple.app.language.lexer;

import org.jspecify.annotations.NullMarked;
