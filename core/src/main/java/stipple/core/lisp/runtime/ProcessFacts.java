package stipple.core.lisp.runtime;

import static stipple.core.lisp.value.Values.cons;

import java.lang.management.ManagementFactory;
import java.nio.ByteOrder;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;

/** What Lisp can ask about the process that it runs in. */
final class ProcessFacts {

    /** Return ?l on a little-endian machine and ?B on a big-endian one. */
    @Defun
    static long byteorder() {
        return ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN) ? 'l' : 'B';
    }

    /** When the editor started. */
    @Defvar
    static Object beforeInitTime() {
        return cons(ManagementFactory.getRuntimeMXBean().getStartTime(), 1000);
    }
}
