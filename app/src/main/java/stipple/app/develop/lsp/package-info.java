/** Eglot: the client of language servers. */
@NullMarked
package stipple.app.develop.lsp;

import org.jspecify.annotations.NullMarked;
