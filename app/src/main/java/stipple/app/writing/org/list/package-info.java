/** Org's plain lists, their checkboxes, and the cookies that count progress. */
@NullMarked
package stipple.app.writing.org.list;

import org.jspecify.annotations.NullMarked;
