/** The ports through which all files and programs are reached, chosen by file name; helper threads; the tree walk. */
@NullMarked
package stipple.core.os;

import org.jspecify.annotations.NullMarked;
