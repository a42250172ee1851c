@NullMarked
package stipple.app.language.shell;

import org.jspecify.annotations.NullMarked;
