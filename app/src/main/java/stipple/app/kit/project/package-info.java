/** The project that a folder belongs to: its root, its files and its buffers. */
@NullMarked
package stipple.app.kit.project;

import org.jspecify.annotations.NullMarked;
