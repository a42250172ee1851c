/** How a language is declared, and the indenting and motion that languages share. */
@NullMarked
package stipple.app.language;

import org.jspecify.annotations.NullMarked;
