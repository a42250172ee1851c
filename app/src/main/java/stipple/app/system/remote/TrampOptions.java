package stipple.app.system.remote;

import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.system.ProcessEnvironment;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** The options for remote files. */
@Feature("tramp")
final class TrampOptions {
    /** Nil makes names such as /ssh:host: those of local files. */
    @Defvar("t")
    static final String ENABLED = "tramp-mode";

    /** The method that - stands for in a remote name. */
    @Defvar("\"scp\"")
    static final String METHOD = "tramp-default-method";

    /** The user to log in as when a name has none. Nil leaves that to ssh. For sudo and su it is root. */
    @Defvar
    static final String USER = "tramp-default-user";

    /** The users for names that have none, as (METHOD HOST USER). METHOD and HOST are regexps, or nil for any. */
    @Defvar
    static final String USERS = "tramp-default-user-alist";

    /** The host for a name that has none. Nil means this machine. */
    @Defvar
    static final String HOST = "tramp-default-host";

    /**
     * The hops that come before a name's first one, as (HOST USER PROXY). HOST and USER are regexps, or nil for any.
     * PROXY is a remote prefix, in which %h and %u stand for the host and the user, or nil for none.
     */
    @Defvar
    static final String PROXIES = "tramp-default-proxies-alist";

    /** How many seconds each step of logging in may take, apart from the user's answers. */
    @Defvar("60")
    static final String TIMEOUT = "tramp-connection-timeout";

    /** From 3 on, opening a connection is announced. From 6 on, each request is noted in the buffer *debug tramp*. */
    @Defvar("3")
    static final String VERBOSE = "tramp-verbose";

    /**
     * Where remote programs are looked for. `tramp-default-remote-path' stands for the PATH that logging in gives, and
     * `tramp-own-remote-path' for that of the user's login shell. It is read when a connection is opened.
     */
    @Defvar(
            "(tramp-default-remote-path \"/bin\" \"/usr/bin\" \"/sbin\" \"/usr/sbin\" \"/usr/local/bin\" \"/usr/local/sbin\")")
    static final String PATH = "tramp-remote-path";

    /** The variables for remote programs, as NAME=VALUE. NAME= unsets one. */
    @Defvar("(\"TMOUT=0\" \"CDPATH=\" \"MAIL=\" \"MAILCHECK=\" \"MAILPATH=\" \"PAGER=cat\")")
    static final String ENVIRONMENT = "tramp-remote-process-environment";

    /**
     * For how many seconds what is known of a remote file is trusted: nil for ever, and t not at all. Visiting and saving
     * always ask afresh.
     */
    @Feature("files")
    @Defvar("10")
    static final String CACHE = "remote-file-name-inhibit-cache";

    private static final int MOST_HOPS = 16;

    private final Lisp lisp;
    private final ProcessEnvironment environment;

    TrampOptions(Lisp lisp, ProcessEnvironment environment) {
        this.lisp = lisp;
        this.environment = environment;
    }

    /** The hops with what they leave out. */
    List<Hop> completed(List<Hop> hops) {
        List<Hop> whole = new ArrayList<>();
        for (Hop hop : hops) {
            String method = hop.method().equals("-") ? lisp.textValue(METHOD) : hop.method();
            boolean changesUser = Hop.USER_METHODS.contains(method);
            if (!changesUser && !Hop.SSH_METHODS.contains(method))
                throw LispError.userError("Method ‘" + method + "’ is not known");
            String host = hop.host();
            if (host.isEmpty() && changesUser && !whole.isEmpty())
                host = whole.get(whole.size() - 1).host();
            if (host.isEmpty())
                host = !changesUser && lisp.isTrue(HOST) ? lisp.textValue(HOST) : environment.systemName();
            whole.add(new Hop(method, hop.user().isEmpty() ? userFor(method, host) : hop.user(), host, hop.port()));
        }
        return whole;
    }

    /** The completed hops, after the proxies that lead to them. */
    List<Hop> withProxies(List<Hop> hops) {
        List<Hop> way = new ArrayList<>(hops);
        for (RemoteName proxy = proxyOf(way.get(0));
                proxy != null && way.size() < MOST_HOPS;
                proxy = proxyOf(way.get(0))) {
            List<Hop> before = completed(proxy.hops());
            if (way.contains(before.get(0))) break;
            way.addAll(0, before);
        }
        return way;
    }

    long cacheNanos() {
        Object seconds = lisp.value(CACHE);
        return seconds == NIL
                ? Long.MAX_VALUE
                : seconds instanceof Number number ? (long) (number.doubleValue() * 1e9) : 0;
    }

    boolean isVerbose(int level) {
        return lisp.value(VERBOSE) instanceof Long verbosity && verbosity >= level;
    }

    private String userFor(String method, String host) {
        for (Object entry : toArray(lisp.value(USERS)))
            if (matches(car(entry), method) && matches(cadr(entry), host) && nth(2, entry) != NIL)
                return toText(nth(2, entry));
        return Hop.USER_METHODS.contains(method) ? "root" : lisp.isTrue(USER) ? lisp.textValue(USER) : "";
    }

    private @Nullable RemoteName proxyOf(Hop hop) {
        for (Object entry : toArray(lisp.value(PROXIES))) {
            if (!matches(car(entry), hop.host()) || !matches(cadr(entry), hop.user())) continue;
            Object proxy = lisp.eval(nth(2, entry));
            return proxy == NIL
                    ? null
                    : RemoteName.parse(toText(proxy).replace("%h", hop.host()).replace("%u", hop.user()));
        }
        return null;
    }

    private boolean matches(Object form, String text) {
        Object regexp = lisp.eval(form);
        return regexp == NIL || stringMatchP(lisp, toText(regexp), text) != null;
    }
}
