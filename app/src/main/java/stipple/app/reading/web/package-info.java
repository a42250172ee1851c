/** The web browser eww: pages, history, forms and bookmarks. */
@NullMarked
package stipple.app.reading.web;

import org.jspecify.annotations.NullMarked;
