/** What is remembered between runs: bookmarks, places, recent files and the desktop. */
@NullMarked
package stipple.app.system.session;

import org.jspecify.annotations.NullMarked;
