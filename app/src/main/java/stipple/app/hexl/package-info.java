@NullMarked
package stipple.app.hexl;

import org.jspecify.annotations.NullMarked;
