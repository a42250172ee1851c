/** Themes: loading them, and turning them on and off. */
@NullMarked
package stipple.core.ui.theme;

import org.jspecify.annotations.NullMarked;
