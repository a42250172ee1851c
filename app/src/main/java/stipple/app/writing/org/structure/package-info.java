/** Reshaping an Org outline: new headings, moving, sorting, refiling and archiving. */
@NullMarked
package stipple.app.writing.org.structure;

import org.jspecify.annotations.NullMarked;
