/** Finds definitions, references and matches in many files, lists them and goes to them. */
@NullMarked
package stipple.app.kit.xref;

import org.jspecify.annotations.NullMarked;
