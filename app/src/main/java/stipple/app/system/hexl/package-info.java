@NullMarked
package stipple.app.system.hexl;

import org.jspecify.annotations.NullMarked;
