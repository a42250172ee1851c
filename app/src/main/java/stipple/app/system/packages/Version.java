package stipple.app.system.packages;

import static stipple.core.lisp.builtin.Versions_Calls.versionToList;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;

import java.util.List;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** A version as `version-to-list' gives it: negative parts stand for pre, beta, alpha and snapshot. */
record Version(List<Long> parts) implements Comparable<Version> {
    static final Version ANY = new Version(List.of());
    private static final List<String> STAGES = List.of("pre", "beta", "alpha", "snapshot");

    /** From a string or a list of numbers. */
    static Version of(Lisp lisp, Object value) {
        Object parts = value instanceof LispString ? toLisp(versionToList(lisp, toText(value))) : value;
        return new Version(toList(parts).stream().map(part -> toLong(part)).toList());
    }

    boolean isAtLeast(Version other) {
        return other.parts.isEmpty() || compareTo(other) >= 0;
    }

    @Override
    public int compareTo(Version other) {
        for (int i = 0; i < Math.max(parts.size(), other.parts.size()); i++)
            if (part(i) != other.part(i)) return Long.compare(part(i), other.part(i));
        return 0;
    }

    private long part(int index) {
        return index < parts.size() ? parts.get(index) : 0;
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < parts.size(); i++) {
            long part = part(i);
            if (part < -STAGES.size()) throw LispError.error("Invalid version list " + parts);
            if (part < 0) text.append(STAGES.get((int) -part - 1));
            else text.append(i > 0 && part(i - 1) >= 0 ? "." : "").append(part);
        }
        return text.toString();
    }
}
