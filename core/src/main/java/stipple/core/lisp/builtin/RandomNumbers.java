package stipple.core.lisp.builtin;

import static stipple.core.lisp.value.Values.T;

import java.math.BigInteger;
import java.util.Random;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.lisp.value.LispString;

/** The editor's pseudo-random numbers. */
final class RandomNumbers {
    private Random generator = new Random();
    /** Return a random integer from 0 up to LIMIT, or any fixnum. If LIMIT is a string, first seed from it; if t, afresh. */
    @Defun
    Object random(@Opt Object limit) {
        if (limit == T) generator = new Random();
        if (limit instanceof LispString seed)
            generator = new Random(seed.toString().hashCode());
        if (limit instanceof Long bound && bound > 0) return generator.nextLong(bound);
        if (limit instanceof BigInteger bound && bound.signum() > 0)
            return Numbers.normalize(new BigInteger(bound.bitLength() + Long.SIZE, generator).mod(bound));
        return generator.nextLong() >> 2;
    }
}
