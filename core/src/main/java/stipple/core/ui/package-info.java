@NullMarked
package stipple.core.ui;

import org.jspecify.annotations.NullMarked;
