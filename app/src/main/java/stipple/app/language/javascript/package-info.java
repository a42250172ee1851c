/** JavaScript and TypeScript, with JSX. */
@NullMarked
package stipple.app.language.javascript;

import org.jspecify.annotations.NullMarked;
