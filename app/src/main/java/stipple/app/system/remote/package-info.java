/** Files and programs of other machines and other users, reached through ssh, sudo and su. */
@NullMarked
package stipple.app.system.remote;

import org.jspecify.annotations.NullMarked;
