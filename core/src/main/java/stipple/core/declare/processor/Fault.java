package stipple.core.declare.processor;

import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/** A mistake in the declarations, which fails the build. */
record Fault(String message, @Nullable Element place) {}
