/** Org's agenda: lists of dated entries, tasks and search results from many files, and the keys that act on them. */
@NullMarked
package stipple.app.writing.org.agenda;

import org.jspecify.annotations.NullMarked;
