/** Modes for the files that set up a server, and for its logs. */
@NullMarked
package stipple.app.language.server;

import org.jspecify.annotations.NullMarked;
