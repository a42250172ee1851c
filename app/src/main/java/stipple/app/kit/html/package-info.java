/** HTML as readable text with links. Nothing here fetches anything. */
@NullMarked
package stipple.app.kit.html;

import org.jspecify.annotations.NullMarked;
