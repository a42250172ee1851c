/** Running Eshell's command lines: expansion, redirection, pipes and jobs. */
@NullMarked
package stipple.app.system.eshell.run;

import org.jspecify.annotations.NullMarked;
