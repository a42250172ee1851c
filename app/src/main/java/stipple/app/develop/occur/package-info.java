/** Lists the lines that match a regexp, and carries edits to them back. */
@NullMarked
package stipple.app.develop.occur;

import org.jspecify.annotations.NullMarked;
