package stipple.app.system.packages;

import static stipple.core.lisp.library.Loader_Calls.load;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.library.Loader;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;
import stipple.core.os.Names;

/** Finds the packages in the user's and the system's folders, and activates them. */
@Feature("package")
@Provides
public final class InstalledPackages {
    public static final String DEBIAN = "/usr/share/emacs/site-lisp/elpa-src";
    public static final String LOCAL = "/usr/local/share/emacs/site-lisp/elpa";

    /** The folders of packages that the system installed. */
    @Defvar("(\"" + DEBIAN + "\" \"" + LOCAL + "\")")
    static final String DIRECTORIES = "package-directory-list";
    /** Whether packages are activated before the init file is read. Set it in early-init.el. */
    @Defvar("t")
    static final String AT_STARTUP = "package-enable-at-startup";
    /** What to activate: `all', (NAME t), (NAME VERSION) for that version only, or (NAME nil) for none. */
    @Defvar("(all)")
    static final String LOAD_LIST = "package-load-list";
    /** The installed packages: each name with its descriptions, the newest first. */
    @Defvar
    static final String ALIST = "package-alist";
    /** The names of the packages that have been activated. */
    @Defvar
    static final String ACTIVATED = "package-activated-list";
    /** Non-nil once `package-initialize' has run. */
    @Defvar
    static final String INITIALIZED = "package--initialized";
    /** The packages that are built in, each with the version that it follows. */
    @Defvar(
            "((emacs 28 2) (bind-key 2 4 1) (cl-generic 1 0) (cl-lib 1 0) (eldoc 1 11 0) (eglot 1 17) (ert 0) (flymake 1 2 2) (json 1 5)"
                    + " (let-alist 1 0 6) (map 3 2 1) (nadvice 1 0) (org 9 5 5) (package 1 1 0) (project 0 8 1) (seq 2 23)"
                    + " (thunk 1 0) (use-package 2 4 6) (xref 1 6 0))")
    static final String BUILT_IN = "package--builtin-versions";

    private final Lisp lisp;
    private final FileSystems files;
    private final FileNames names;
    private boolean isScanned;

    InstalledPackages(Lisp lisp, FileSystems files, FileNames names) {
        this.lisp = lisp;
        this.files = files;
        this.names = names;
    }

    /** The folder that packages are installed in. */
    @Defvar
    String packageUserDir() {
        return lisp.textValue("user-emacs-directory") + "elpa";
    }

    String userFolder() {
        return Names.withoutEndSlashes(names.expand(lisp.textValue("package-user-dir")));
    }

    boolean isUsers(Description description) {
        return description.folder() != null
                && Names.withoutEndSlashes(Names.parent(names.expand(description.folder())))
                        .equals(userFolder());
    }

    /** Read the descriptions of all installed packages into `package-alist'. */
    @Defun
    void packageLoadAllDescriptors() {
        scan();
    }

    void scan() {
        isScanned = true;
        List<Description> found = new ArrayList<>();
        scan(userFolder(), found);
        for (Object folder : toList(lisp.value(DIRECTORIES))) scan(names.expand(toText(folder)), found);
        found.sort(Description.NEWEST_FIRST);
        Description.publish(lisp, ALIST, found);
    }

    private void scan(String top, List<Description> found) {
        if (!files.isDirectory(top)) return;
        FileErrors.attempt(
                "Listing packages",
                () -> {
                    for (String entry : files.names(top, lisp::pollQuit)) {
                        String folder = Names.child(top, entry);
                        String file =
                                folder + "/" + entry.substring(0, Math.max(0, entry.lastIndexOf('-'))) + "-pkg.el";
                        if (!files.isRegular(file)) file = folder + "/" + entry + "-pkg.el";
                        if (entry.startsWith(".") || !files.isRegular(file)) continue;
                        try {
                            found.add(Description.defined(
                                    lisp, new String(files.read(file), StandardCharsets.UTF_8), folder));
                        } catch (LispError | IOException failure) {
                            if (failure instanceof LispError error && error.is(lisp, "quit")) throw error;
                            lisp.message("Skipping the package in " + folder + ", whose description cannot be read");
                        }
                    }
                },
                top);
    }

    List<String> names() {
        if (!isScanned) scan();
        return Description.names(lisp, ALIST);
    }

    List<Description> versionsOf(String name) {
        if (!isScanned) scan();
        return Description.named(lisp, ALIST, name);
    }

    boolean has(String name, Version least) {
        return isBuiltIn(name, least)
                || versionsOf(name).stream().anyMatch(each -> each.version().isAtLeast(least));
    }

    private boolean isBuiltIn(String name, Version least) {
        Object entry = assq(lisp.intern(name), lisp.value(BUILT_IN));
        return entry != NIL && Version.of(lisp, cdr(entry)).isAtLeast(least);
    }

    /** Return t if PACKAGE is built in, at MIN-VERSION, a list of numbers, or later. */
    @Defun
    boolean packageBuiltInP(Object pkg, @Opt Object minVersion) {
        return isBuiltIn(nameOf(pkg), Version.of(lisp, minVersion));
    }

    /** Return t if PKG, a name or a description, is installed or built in, at MIN-VERSION or later. */
    @Defun
    boolean packageInstalledP(Object pkg, @Opt Object minVersion) {
        if (pkg instanceof Symbol) return has(symbolName(pkg), Version.of(lisp, minVersion));
        String folder = Description.of(lisp, pkg).folder();
        return folder != null && files.isDirectory(names.expand(folder));
    }

    String nameOf(Object pkg) {
        return pkg instanceof Symbol
                ? symbolName(pkg)
                : Description.of(lisp, pkg).name();
    }

    /** Activate every installed package that `package-load-list' allows. */
    @Defun
    void packageActivateAll() {
        scan();
        for (String name : names())
            try {
                activate(name, false);
            } catch (LispError error) {
                if (error.is(lisp, "quit")) throw error;
                lisp.message("Unable to activate package ‘" + name + "’: " + error.message(lisp));
            }
    }

    /** Put PKG and what it needs on `load-path' and load their autoloads; with FORCE, even if that was done before. */
    @Defun
    boolean packageActivate(Symbol pkg, @Opt boolean force) {
        return activate(symbolName(pkg), force);
    }

    boolean activate(String name, boolean force) {
        return activate(name, force, new HashSet<>());
    }

    private boolean activate(String name, boolean force, Set<String> begun) {
        boolean isActive = memq(lisp.intern(name), lisp.value(ACTIVATED)) != NIL;
        if ((isActive && !force) || !begun.add(name)) return true;
        Description chosen =
                versionsOf(name).stream().filter(this::isAllowed).findFirst().orElse(null);
        if (chosen == null || isBuiltIn(name, chosen.version())) return isBuiltIn(name, Version.ANY);
        chosen.needs().forEach((other, least) -> {
            // The system's package manager has seen to what its own packages need, under names of its own.
            if (!(has(other, least) && activate(other, false, begun)) && isUsers(chosen))
                throw LispError.error("Required package ‘" + other + "-" + least + "’ is unavailable");
        });
        String folder = Objects.requireNonNull(chosen.folder());
        leaveLoadPath(folder);
        lisp.set(Loader.LOAD_PATH, cons(LispString.of(folder), lisp.value(Loader.LOAD_PATH)));
        load(lisp, folder + "/" + name + "-autoloads.el", true, true, true);
        if (!isActive) lisp.set(ACTIVATED, cons(lisp.intern(name), lisp.value(ACTIVATED)));
        return true;
    }

    void leaveLoadPath(String folder) {
        lisp.set(
                Loader.LOAD_PATH,
                listOf(toList(lisp.value(Loader.LOAD_PATH)).stream()
                        .filter(entry -> !(entry instanceof LispString text
                                && Names.withoutEndSlashes(text.toString()).equals(folder)))
                        .toList()));
    }

    boolean isAllowed(Description description) {
        Object rule = assq(lisp.intern(description.name()), lisp.value(LOAD_LIST));
        if (rule == NIL) return memq(lisp.intern("all"), lisp.value(LOAD_LIST)) != NIL;
        return cadr(rule) instanceof LispString
                ? Version.of(lisp, cadr(rule)).compareTo(description.version()) == 0
                : cadr(rule) != NIL;
    }

    /** Return the text of the version VLIST, a list of numbers. */
    @Defun
    String packageVersionJoin(Object vlist) {
        return Version.of(lisp, vlist).toString();
    }
}
