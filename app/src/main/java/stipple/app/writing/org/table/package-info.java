/** Org tables: aligning, editing, formulas, import, export and charts. */
@NullMarked
package stipple.app.writing.org.table;

import org.jspecify.annotations.NullMarked;
