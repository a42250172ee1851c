/** JSON, XML and YAML. */
@NullMarked
package stipple.app.language.data;

import org.jspecify.annotations.NullMarked;
