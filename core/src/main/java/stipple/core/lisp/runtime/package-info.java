/** The evaluator, variables, hooks and advice, and each editor's services. */
@NullMarked
package stipple.core.lisp.runtime;

import org.jspecify.annotations.NullMarked;
