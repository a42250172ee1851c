/** The package manager: archives, installing and activating packages, and importing an Emacs set-up. */
@NullMarked
package stipple.app.system.packages;

import org.jspecify.annotations.NullMarked;
