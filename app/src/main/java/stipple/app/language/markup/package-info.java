/** HTML, LaTeX and Texinfo: text with marks in it. */
@NullMarked
package stipple.app.language.markup;

import org.jspecify.annotations.NullMarked;
