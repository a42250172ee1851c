/** What version control asks of Git and Mercurial, in code that knows no buffer and may run on any thread. */
@NullMarked
package stipple.app.develop.vc.backend;

import org.jspecify.annotations.NullMarked;
