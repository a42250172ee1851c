package stipple.app.reading.mail.account;

import static stipple.core.file.io.FileReading_Calls.insertFileContents;
import static stipple.core.lisp.builtin.AssociationLists_Calls.plistGet;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.TextReading_Calls.readPasswd;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Provides;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileSystems;

/** Finds passwords in the user's authinfo files, or asks for them. */
@Feature("auth-source")
@Provides
public final class AuthSource {
    /** The files that hold passwords, in lines such as: machine HOST login USER port PORT password SECRET. */
    @Defvar("(\"~/.authinfo\" \"~/.authinfo.gpg\" \"~/.netrc\")")
    static final String SOURCES = "auth-sources";

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileNames names;
    private final FileSystems files;
    private final Prompts prompts;
    private final Map<List<String>, Login> remembered = new HashMap<>();

    AuthSource(Lisp lisp, Buffers buffers, FileNames names, FileSystems files, Prompts prompts) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.files = files;
        this.prompts = prompts;
    }

    /** The stored login for the host, under any of the port's names. An empty user stands for any. */
    public @Nullable Login find(String host, String user, List<String> ports) {
        Object found = car(toLisp(AuthSource_Calls.authSourceSearch(
                lisp,
                lisp.intern(":host"),
                host,
                lisp.intern(":user"),
                user.isEmpty() ? NIL : user,
                lisp.intern(":port"),
                listOf(ports),
                lisp.intern(":require"),
                list(lisp.intern(":secret")))));
        if (found == NIL) return null;
        Object name = plistGet(lisp, found, lisp.intern(":user"));
        return new Login(
                name != NIL ? toText(name) : orOwnName(user), toText(AuthSource_Calls.authInfoPassword(lisp, found)));
    }

    /** As {@link #find}, or else from the minibuffer. It is remembered until {@link #forget}. */
    public Login require(String host, String user, List<String> ports) {
        List<String> key = List.of(host, user, ports.toString());
        Login login = remembered.get(key);
        if (login == null) login = find(host, user, ports);
        if (login == null) {
            String name = orOwnName(user.isEmpty() ? toText(prompts.readString("User name for " + host + ": ")) : user);
            login = new Login(name, toText(readPasswd(lisp, "Password for " + name + " at " + host + ": ")));
        }
        remembered.put(key, login);
        return login;
    }

    private String orOwnName(String user) {
        return user.isEmpty() ? lisp.textValue("user-login-name") : user;
    }

    /** Call it when the host has refused a password. */
    public void forget(String host) {
        remembered.keySet().removeIf(key -> key.get(0).equals(host));
    }

    /** Forget the passwords that were read or typed. */
    @Command
    void authSourceForgetAllCached() {
        remembered.clear();
    }

    /**
     * Return the entries of `auth-sources' that fit SPEC, as property lists whose :secret is a function. SPEC gives
     * :host, :user and :port, each a value or a list of choices; :require, the keys that an entry must have; and :max,
     * the most entries, by default one.
     */
    @Defun
    List<Object> authSourceSearch(Object... spec) {
        Object wanted = list(spec);
        if (option(wanted, "create") != NIL || option(wanted, "delete") != NIL)
            throw LispError.error("Entries cannot be created or deleted: edit the file");
        long most = option(wanted, "max") instanceof Long given ? Math.max(given, 1) : 1;
        List<Object> found = new ArrayList<>();
        for (Object source : toList(lisp.value(SOURCES))) {
            String file = names.expand(toText(source instanceof Cons ? option(source, "source") : source));
            if (found.size() >= most || !files.isRegular(file)) continue;
            for (Map<String, String> entry : Netrc.parse(read(file)))
                if (found.size() < most && fits(entry, wanted)) found.add(asPlist(entry));
        }
        return found;
    }

    /** Return the password of the first entry that `auth-source-search' finds for SPEC. */
    @Defun
    Object authSourcePickFirstPassword(Object... spec) {
        return AuthSource_Calls.authInfoPassword(lisp, car(toLisp(AuthSource_Calls.authSourceSearch(lisp, spec))));
    }

    /** Return the password in ENTRY, a result of `auth-source-search'. */
    @Defun
    Object authInfoPassword(Object entry) {
        Object secret = option(entry, "secret");
        return lisp.isFunction(secret) ? lisp.funcall(secret) : secret;
    }

    private Object option(Object plist, String key) {
        return plistGet(lisp, plist, lisp.intern(":" + key));
    }

    private boolean fits(Map<String, String> entry, Object wanted) {
        for (String key : List.of("host", "user", "port")) {
            Object choices = option(wanted, key);
            String value = entry.get(key);
            if (choices != NIL
                    && choices != T
                    && value != null
                    && toList(choices instanceof Cons ? choices : list(choices)).stream()
                            .noneMatch(choice -> choice.toString().equals(value))) return false;
        }
        return toList(option(wanted, "require")).stream()
                .allMatch(key -> entry.containsKey(symbolName(key).replace(":", "")));
    }

    private Object asPlist(Map<String, String> entry) {
        List<Object> plist = new ArrayList<>();
        entry.forEach((key, value) -> {
            plist.add(lisp.intern(":" + key));
            plist.add(key.equals("secret") ? list(lisp.intern("lambda"), NIL, value) : value);
        });
        return listOf(plist);
    }

    /** Through a buffer, so that an encrypted file is decrypted. */
    private String read(String file) {
        Buffer scratch = buffers.generate(" *authinfo*");
        try (Restore current = buffers.select(scratch)) {
            insertFileContents(lisp, file);
            return scratch.text(scratch.begin(), scratch.end());
        } finally {
            buffers.discard(scratch);
        }
    }
}
