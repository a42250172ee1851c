package stipple.app.system.remote;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toText;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Takes remote names apart for Lisp, and puts them together. */
@Feature("tramp")
final class TrampNames {
    /** A regexp for the start of a remote name. Setting it changes no name's meaning. */
    @Defvar("\"\\\\`/\\\\(?:sshx?\\\\|scpx?\\\\|sudo\\\\|su\\\\|-\\\\):[^/]*:\"")
    static final String REGEXP = "tramp-file-name-regexp";

    private static final String TYPE = "tramp-file-name";

    private final Lisp lisp;
    private final TrampOptions options;

    TrampNames(Lisp lisp, TrampOptions options) {
        this.lisp = lisp;
        this.options = options;
    }

    /** Return t if NAME is a string that names a remote file. */
    @Defun
    boolean trampTrampFileP(Object name) {
        return name instanceof LispString
                && lisp.isTrue(TrampOptions.ENABLED)
                && RemoteName.parse(name.toString()) != null;
    }

    /** Return NAME without its remote prefix. */
    @Defun
    static String trampFileLocalName(String name) {
        RemoteName remote = RemoteName.parse(name);
        return remote == null ? name : remote.local();
    }

    /** Return the parts of the remote NAME, for `tramp-file-name-host' and its like. With NO-DEFAULTS, none is filled in. */
    @Defun
    Object trampDissectFileName(String name, @Opt boolean noDefaults) {
        RemoteName remote = RemoteName.parse(name);
        if (remote == null) throw LispError.userError("Not a Tramp file name: \"" + name + "\"");
        List<Hop> hops = noDefaults ? remote.hops() : options.completed(remote.hops());
        Hop last = hops.get(hops.size() - 1);
        StringBuilder way = new StringBuilder();
        for (Hop hop : hops.subList(0, hops.size() - 1)) way.append(hop).append('|');
        return list(
                lisp.intern(TYPE),
                last.method(),
                orNil(last.user()),
                NIL,
                last.host(),
                orNil(last.port()),
                remote.local(),
                orNil(way.toString()));
    }

    /** Return the name that has these PARTS, from `tramp-dissect-file-name', or else LOCAL as its local part. */
    @Defun
    static String trampMakeTrampFileName(Object parts, @Nullable String local) {
        if (!trampFileNameP(parts)) throw LispError.wrongType("tramp-file-name-p", parts);
        Hop last = new Hop(text(parts, 1), text(parts, 2), text(parts, 4), text(parts, 5));
        return "/" + text(parts, 7) + last + ":" + (local != null ? local : text(parts, 6));
    }

    /** Return t if OBJECT is a value of `tramp-dissect-file-name'. */
    @Defun
    static boolean trampFileNameP(Object object) {
        return isForm(object, TYPE);
    }

    /** Return the method among the PARTS of a remote name. */
    @Defun
    static Object trampFileNameMethod(Object parts) {
        return nth(1, parts);
    }

    /** Return the user among the PARTS of a remote name, or nil. */
    @Defun
    static Object trampFileNameUser(Object parts) {
        return nth(2, parts);
    }

    /** Return the host among the PARTS of a remote name. */
    @Defun
    static Object trampFileNameHost(Object parts) {
        return nth(4, parts);
    }

    /** Return the port among the PARTS of a remote name, as a string, or nil. */
    @Defun
    static Object trampFileNamePort(Object parts) {
        return nth(5, parts);
    }

    /** Return the local name among the PARTS of a remote name. */
    @Defun
    static Object trampFileNameLocalname(Object parts) {
        return nth(6, parts);
    }

    /** Return the hops before the last among the PARTS of a remote name, or nil. */
    @Defun
    static Object trampFileNameHop(Object parts) {
        return nth(7, parts);
    }

    private static Object orNil(String part) {
        return part.isEmpty() ? NIL : LispString.of(part);
    }

    private static String text(Object parts, int index) {
        return nth(index, parts) == NIL ? "" : toText(nth(index, parts));
    }
}
