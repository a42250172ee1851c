/** The modes for languages with curly braces that are younger or smaller than C, and what they share. */
@NullMarked
package stipple.app.language.curly;

import org.jspecify.annotations.NullMarked;
