package stipple.core.file.system;

import static stipple.core.file.system.FileNames_Calls.abbreviateFileName;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileQueries_Calls.fileReadableP;
import static stipple.core.file.system.RemoteNames_Calls.fileRemoteP;
import static stipple.core.lisp.builtin.time.CalendarTimes_Calls.setTimeZoneRule;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cells;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.window.FrameFunctions_Calls.frameParameter;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defmacro;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.os.local.Accounts;
import stipple.core.os.local.ProcessOrigin;
import stipple.core.os.local.SystemFacts;

/** The environment variables, and who and where the user is. */
public final class ProcessEnvironment {
    private static final String VARIABLE = "process-environment";
    private static final String UNKNOWN_USER = "unknown";

    private final Lisp lisp;
    private final FileNameHandlers handlers;
    private @Nullable SystemFacts facts;
    private @Nullable Object inheritedTerminalEntry;

    ProcessEnvironment(Lisp lisp, FileNameHandlers handlers) {
        this.lisp = lisp;
        this.handlers = handlers;
    }

    /** The environment of subprocesses, as "NAME=VALUE" strings. The first for a name counts; "NAME" unsets it. */
    @Defvar
    Object processEnvironment() {
        Object entries = initialEnvironment();
        inheritedTerminalEntry = terminalEntry(entries);
        return entries;
    }

    /** Whether TERM still names the editor's own terminal, as no Lisp has set it. */
    public boolean hasInheritedTerminalType() {
        Object entry = terminalEntry(lisp.value(VARIABLE));
        return entry != null && entry == inheritedTerminalEntry;
    }

    private static @Nullable Object terminalEntry(Object entries) {
        for (Object entry : toArray(entries)) if (sets(toText(entry), "TERM")) return entry;
        return null;
    }

    /** The environment that the editor was started with, as "NAME=VALUE" strings. */
    @Defvar
    Object initialEnvironment() {
        Object entries = NIL;
        for (Map.Entry<String, String> entry : lisp.host().environment().entrySet())
            entries = cons(entry.getKey() + "=" + entry.getValue(), entries);
        return entries;
    }

    /**
     * Return the value of the environment variable NAME, or nil. SOURCE is a frame, whose `environment' parameter is
     * searched too, or a list like `process-environment' to search instead, where a variable that is unset gives t.
     */
    @Defun({"getenv", "getenv-internal"})
    Object getenv(String name, @Opt Object source) {
        String entry = entryFor(name, source instanceof Cons ? source : lisp.value(VARIABLE));
        if (entry == null && source != NIL && !(source instanceof Cons))
            entry = entryFor(name, frameParameter(lisp, source, lisp.intern("environment")));
        if (entry == null) return NIL;
        return entry.equals(name) ? bool(source instanceof Cons) : LispString.of(entry.substring(name.length() + 1));
    }

    public @Nullable String get(String name) {
        String entry = entryFor(name, lisp.value(VARIABLE));
        return entry == null || entry.equals(name) ? null : entry.substring(name.length() + 1);
    }

    private static @Nullable String entryFor(String name, Object entries) {
        for (Object entry : toArray(entries)) if (sets(toText(entry), name)) return toText(entry);
        return null;
    }

    /** The variables that a subprocess gets. */
    public Map<String, String> all() {
        Map<String, String> variables = new LinkedHashMap<>();
        Set<String> seen = new HashSet<>();
        for (Object entry : toArray(lisp.value(VARIABLE))) {
            String[] parts = toText(entry).split("=", 2);
            if (seen.add(parts[0]) && parts.length == 2) variables.put(parts[0], parts[1]);
        }
        return variables;
    }

    /** Set the environment variable NAME to VALUE, or unset it. With SUBSTITUTE, expand $NAMES in VALUE. */
    @Command("sSet environment variable: \nsSet it to value: ")
    public @Nullable String setenv(String name, @Nullable String value, boolean substitute) {
        if (name.contains("=")) throw LispError.error("Environment variable name ‘" + name + "’ contains ‘=’");
        String expanded = value != null && substitute ? ProcessEnvironment_Calls.substituteEnvVars(lisp, value) : value;
        if (name.equals("TZ")) setTimeZoneRule(lisp, expanded);
        LispString entry = LispString.of(expanded == null ? name : name + "=" + expanded);
        for (Cons cell : cells(lisp.value(VARIABLE))) {
            if (sets(toText(cell.car), name)) {
                cell.car = entry;
                return expanded;
            }
        }
        lisp.set(VARIABLE, cons(entry, lisp.value(VARIABLE)));
        return expanded;
    }

    /** Evaluate BODY with the environment VARIABLES, a list of (NAME VALUE), set. */
    @Defmacro(properties = "lisp-indent-function 1")
    Object withEnvironmentVariables(Object variables, Object... body) {
        List<Object> forms = toList(lisp.read("(let ((process-environment (copy-sequence process-environment))))"));
        for (Object variable : toArray(variables))
            forms.add(list(lisp.intern("setenv"), car(variable), cadr(variable)));
        return listOf(forms, list(body));
    }

    /** Replace $NAME and ${NAME} in TEXT by their values, and $$ by $. With KEEP-UNDEFINED, leave unset ones alone. */
    @Defun
    public String substituteEnvVars(String text, @Opt boolean keepUndefined) {
        StringBuilder result = new StringBuilder();
        int at = 0;
        for (int dollar; (dollar = text.indexOf('$', at)) >= 0; ) {
            result.append(text, at, dollar);
            int close = text.startsWith("${", dollar) ? text.indexOf('}', dollar) : -1;
            at = close >= 0 ? close + 1 : endOfName(text, dollar + 1);
            String name = close >= 0 ? text.substring(dollar + 2, close) : text.substring(dollar + 1, at);
            String value = name.isEmpty() ? null : get(name);
            if (value != null) result.append(value);
            else if (keepUndefined || name.isEmpty()) result.append(text, dollar, at);
            if (text.startsWith("$$", dollar)) at++;
        }
        return result.append(text, at, text.length()).toString();
    }

    /** The home directory, without a slash at its end. For a user who has none it is the root, as in Emacs. */
    public String home() {
        String home = get("HOME");
        if (home == null || home.isEmpty()) home = accountHome();
        else if (!home.startsWith("/")) home = FileNames.fileNameAsDirectory(ProcessOrigin.directory()) + home;
        return FileNames.directoryFileName(home);
    }

    private String accountHome() {
        for (String variable : List.of("LOGNAME", "USER")) {
            String user = get(variable);
            String home = user == null ? null : Accounts.homeOf(user);
            if (home != null && home.startsWith("/")) return home;
        }
        String home = Accounts.homeOf(userRealLoginName());
        return home != null && home.startsWith("/") ? home : "/";
    }

    /** Where the editor keeps what it remembers between runs. The directory may not exist yet. */
    public String stateDirectory() {
        return xdgHome("XDG_STATE_HOME", "/.local/state") + "stipple/";
    }

    /** The directory of the init file. */
    @Defvar
    String userEmacsDirectory() {
        return xdgHome("XDG_CONFIG_HOME", "/.config") + "stipple/";
    }

    /** Return the name for the file NAME in `user-emacs-directory'; or OLD-NAME in the home directory, if only that can be read. */
    @Defun
    Object locateUserEmacsFile(String name, @Nullable String oldName) {
        Object file = toLisp(expandFileName(lisp, name, lisp.value("user-emacs-directory")));
        if (oldName != null && !fileReadableP(lisp, toText(file))) {
            Object old = toLisp(expandFileName(lisp, oldName, "~"));
            if (fileReadableP(lisp, toText(old))) return old;
        }
        return toLisp(abbreviateFileName(lisp, toText(file)));
    }

    /** The directory for temporary files. */
    @Defvar(name = "temporary-file-directory")
    String firstTemporaryDirectory() {
        String named = get("TMPDIR");
        return named == null || named.isEmpty() ? "/tmp/" : FileNames.fileNameAsDirectory(named);
    }

    /** Return the directory for temporary files. */
    @Defun
    String temporaryFileDirectory() {
        Object handled = handlers.askHere("temporary-file-directory");
        if (handled != null) return toText(handled);
        return lisp.value(Buffers.DEFAULT_DIRECTORY) instanceof LispString here
                        && toLisp(fileRemoteP(lisp, here.toString())) instanceof LispString remote
                ? remote + "/tmp/"
                : lisp.textValue("temporary-file-directory");
    }

    /** The user's login name. */
    @Defvar(name = "user-login-name")
    public String loginName() {
        String name = get("LOGNAME");
        if (name == null) name = get("USER");
        return name != null ? name : userRealLoginName();
    }

    /** Return the user's login name, or that of the user numbered UID. */
    @Defun
    @Nullable
    @Primitive
    String userLoginName(@Opt Object uid) {
        if (uid == NIL) return lisp.textValue("user-login-name");
        String name = Accounts.USERS.nameOf(toLong(uid));
        return name == null && toLong(uid) == userRealUid() ? Accounts.ownName() : name;
    }

    /** Return the name of the user that the editor runs as. */
    @Defun
    static String userRealLoginName() {
        return Objects.requireNonNullElse(Accounts.ownName(), UNKNOWN_USER);
    }

    /** The user's full name. */
    @Defvar(name = "user-full-name")
    String firstFullName() {
        String name = get("NAME");
        if (name != null) return name;
        if (Accounts.ownName() == null) return UNKNOWN_USER;
        return Objects.requireNonNullElse(Accounts.fullNameOf(userRealLoginName()), "");
    }

    /** Return the user's full name, or that of USER, a name or a number. */
    @Defun
    @Nullable
    String userFullName(@Opt Object user) {
        if (user == NIL) return lisp.textValue("user-full-name");
        String name = user instanceof LispString ? user.toString() : userLoginName(user);
        return name == null ? null : Accounts.fullNameOf(name);
    }

    /** Return the number of the user whose rights the editor has. */
    @Defun
    @Primitive
    public long userUid() {
        return facts().user(false);
    }

    /** Return the number of the user who started the editor. */
    @Defun
    @Primitive
    long userRealUid() {
        return facts().user(true);
    }

    /** Return the number of the group whose rights the editor has. */
    @Defun
    public long groupGid() {
        return facts().group(false);
    }

    /** Return the number of the group of the user who started the editor. */
    @Defun
    long groupRealGid() {
        return facts().group(true);
    }

    /** Return the name of the group numbered GID, or nil. */
    @Defun
    static @Nullable String groupName(long gid) {
        return Accounts.GROUPS.nameOf(gid);
    }

    /** Return the name of this machine. */
    @Defun
    @Primitive
    public String systemName() {
        String name = facts().hostName();
        return name != null ? name : Objects.requireNonNullElse(get("HOSTNAME"), "localhost");
    }

    private SystemFacts facts() {
        if (facts == null) facts = new SystemFacts("/proc");
        return facts;
    }

    String xdgHome(String variable, String fallback) {
        String named = get(variable);
        return FileNames.fileNameAsDirectory(
                named != null && named.startsWith("/")
                        ? named
                        : FileNames.fileNameAsDirectory(home()) + fallback.substring(1));
    }

    private static boolean sets(String entry, String name) {
        return entry.startsWith(name) && (entry.length() == name.length() || entry.charAt(name.length()) == '=');
    }

    private static int endOfName(String text, int start) {
        int end = start;
        while (end < text.length() && (Character.isLetterOrDigit(text.charAt(end)) || text.charAt(end) == '_')) end++;
        return end;
    }
}
