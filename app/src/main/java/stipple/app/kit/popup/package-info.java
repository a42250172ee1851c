/** Completion at point, in a list that pops up over the text. */
@NullMarked
package stipple.app.kit.popup;

import org.jspecify.annotations.NullMarked;
