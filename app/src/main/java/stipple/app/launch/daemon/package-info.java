/** An editor that outlives its terminal, and the client that attaches to it. */
@NullMarked
package stipple.app.launch.daemon;

import org.jspecify.annotations.NullMarked;
