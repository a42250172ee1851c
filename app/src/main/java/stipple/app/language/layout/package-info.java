/** Rules of indentation that read a text's lines in order, and that many languages can use. */
@NullMarked
package stipple.app.language.layout;

import org.jspecify.annotations.NullMarked;
