/** Tables drawn with + - and |, whose cells are edited in place. */
@NullMarked
package stipple.app.writing.table;

import org.jspecify.annotations.NullMarked;
