/** Forms in a buffer: buttons and fields, and the widgets that are made of them. */
@NullMarked
package stipple.app.kit.widget;

import org.jspecify.annotations.NullMarked;
