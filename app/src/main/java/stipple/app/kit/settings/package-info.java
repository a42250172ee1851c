/** The port through which features keep a variable's value for later sessions. */
@NullMarked
package stipple.app.kit.settings;

import org.jspecify.annotations.NullMarked;
