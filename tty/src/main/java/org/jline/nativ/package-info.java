@NullMarked
package org.jline.nativ;

import org.jspecify.annotations.NullMarked;
