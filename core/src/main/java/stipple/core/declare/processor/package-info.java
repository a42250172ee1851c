@NullMarked
package stipple.core.declare.processor;

import org.jspecify.annotations.NullMarked;
