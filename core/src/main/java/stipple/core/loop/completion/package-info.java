@NullMarked
package stipple.core.loop.completion;

import org.jspecify.annotations.NullMarked;
