/** What editing files from the command line does to each: visiting it afresh, comparing it and replacing it. */
@NullMarked
package stipple.app.launch.rewrite;

import org.jspecify.annotations.NullMarked;
