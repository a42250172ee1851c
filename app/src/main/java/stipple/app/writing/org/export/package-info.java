/** Exports Org text as HTML, Markdown, plain text and LaTeX. */
@NullMarked
package stipple.app.writing.org.export;

import org.jspecify.annotations.NullMarked;
