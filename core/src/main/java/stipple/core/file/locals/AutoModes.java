package stipple.core.file.locals;

import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.file.locals.LocalVariables_Calls.hackLocalVariables;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.MajorModes;
import stipple.core.declare.Command;
import stipple.core.declare.Declaration;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.io.WrappedNames;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Chooses a buffer's major mode from its file's name and contents. */
@Feature("files")
final class AutoModes {
    /** Major modes by the start of a buffer's text, as (REGEXP . MODE) or (FUNCTION . MODE). They beat the file's name. */
    @Defvar
    static final String MAGIC = "magic-mode-alist";

    /** Like `magic-mode-alist', for files whose names give no mode. */
    @Defvar
    static final String MAGIC_FALLBACK = "magic-fallback-mode-alist";

    private static final int MAGIC_CHARACTERS = 4000;

    /** Endings of templates and spare copies, whose mode is that of the name without them. */
    private static final Set<String> WRAPPERS = Set.of(
            "in",
            "orig",
            "bak",
            "old",
            "new",
            "dist",
            "default",
            "example",
            "sample",
            "template",
            "tmpl",
            "disabled",
            "dpkg-dist",
            "dpkg-new",
            "dpkg-old",
            "dpkg-bak",
            "ucf-dist",
            "ucf-new",
            "ucf-old",
            "rpmnew",
            "rpmsave",
            "pacnew",
            "pacsave");

    /** How a pattern ends that takes any rest of a file's own name. */
    private static final String ANY_REST = "[^/]*\\'";

    private final Set<Object> builtIn = Collections.newSetFromMap(new IdentityHashMap<>());
    /** A pattern that needs the regexp engine has none. */
    private final Map<String, List<String>> endingsOfPatterns = new HashMap<>();

    private final Lisp lisp;
    private final Buffers buffers;
    private final LocalVariables localVariables;

    AutoModes(Lisp lisp, Buffers buffers, LocalVariables localVariables) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.localVariables = localVariables;
    }

    /** Major modes by file name, as (REGEXP . MODE). (REGEXP MODE t) goes on with the name less the match. */
    @Defvar
    Object autoModeAlist() {
        Object entries = declared("auto-mode-alist");
        builtIn.addAll(toList(entries));
        return entries;
    }

    /** Major modes by the program on a #! line, as (REGEXP . MODE). */
    @Defvar
    Object interpreterModeAlist() {
        return declared("interpreter-mode-alist");
    }

    /**
     * Choose the buffer's major mode afresh, and apply its file's safe local variables. Only with FIND-FILE can
     * `enable-local-variables' forbid that.
     */
    @Command
    void normalMode(@Opt boolean findFile) {
        try (Restore enabled = findFile ? () -> {} : lisp.bind(LocalVariables.ENABLE, T)) {
            reportingErrors("File mode specification error: ", () -> AutoModes_Calls.setAutoMode(lisp));
            reportingErrors("File local-variables error: ", () -> hackLocalVariables(lisp));
        }
    }

    /**
     * Choose the major mode by a -*- line, the local variables, a #! line, the text's start or the file's name. With
     * KEEP-IF-SAME, do not run the mode that the buffer is already in.
     */
    @Defun
    void setAutoMode(@Opt boolean keepIfSame) {
        Buffer buffer = buffers.current();
        String head = buffer.rope()
                .slice(0, Math.min(buffer.size(), MAGIC_CHARACTERS))
                .toString();
        Object mode = localVariables.majorMode();
        if (mode == NIL) mode = byInterpreter(head);
        if (mode == NIL) mode = byMagic(MAGIC, head);
        if (mode == NIL && buffer.value(Buffers.FILE_NAME) instanceof LispString file) mode = byName(file.toString());
        if (mode == NIL) mode = byMagic(MAGIC_FALLBACK, head);
        if (mode == NIL && keepIfSame) return;
        if (mode == NIL)
            mode = Objects.requireNonNullElse(lisp.variables().findDefault(lisp.intern(MajorModes.MAJOR_MODE)), NIL);
        if (mode != NIL && !(keepIfSame && mode == lisp.value(MajorModes.MAJOR_MODE))) lisp.funcall(mode);
    }

    private void reportingErrors(String heading, Runnable action) {
        try {
            action.run();
        } catch (LispError error) {
            if (!error.is(lisp, "error") || lisp.isUnattended()) throw error;
            lisp.message(heading + error.message(lisp));
        }
    }

    private Object declared(String alist) {
        List<Object> entries = new ArrayList<>();
        for (Declaration entry : lisp.declarations().entries(alist))
            entries.add(cons(entry.detail(0), lisp.intern(entry.detail(1))));
        return listOf(entries);
    }

    private Object byInterpreter(String head) {
        if (!head.startsWith("#!")) return NIL;
        for (String word : head.substring(2).split("\n", 2)[0].strip().split("[ \t]+")) {
            String program = FileNames.fileNameNondirectory(word);
            if (program.equals("env") || word.startsWith("-") || word.contains("=")) continue;
            for (Object entry : toArray(lisp.value("interpreter-mode-alist")))
                if (find("\\`\\(?:" + car(entry) + "\\)\\'", program, false) >= 0) return cdr(entry);
            break;
        }
        return NIL;
    }

    private Object byMagic(String alist, String head) {
        for (Object entry : toArray(lisp.value(alist))) {
            try (Restore excursion = buffers.saveExcursion()) {
                buffers.current().setPoint(1);
                if (car(entry) instanceof LispString
                        ? find("\\`\\(?:" + car(entry) + "\\)", head, false) >= 0
                        : lisp.funcall(car(entry)) != NIL) return cdr(entry);
            }
        }
        return NIL;
    }

    private Object byName(String file) {
        String name = FileNames.fileNameSansVersions(file, false);
        name = WrappedNames.unwrapped(WrappedNames.unwrapped(name));
        Object mode = byEntries(name, false);
        String ownName = FileNames.fileNameNondirectory(name);
        if (mode == NIL && !ownName.equals(ownName.toLowerCase(Locale.ROOT))) mode = byEntries(name, true);
        int dot = ownName.lastIndexOf('.');
        if (mode != NIL || dot <= 0 || !WRAPPERS.contains(ownName.substring(dot + 1))) return mode;
        return byName(name.substring(0, name.lastIndexOf('.')));
    }

    /** The first entry that fits wins; but among the built-in ones, the longest match does, as CMakeLists.txt over .txt. */
    private Object byEntries(String name, boolean ignoreCase) {
        Object best = NIL;
        int bestStart = -1;
        for (Object entry : toArray(lisp.value("auto-mode-alist"))) {
            boolean isBuiltIn = builtIn.contains(entry);
            if (best != NIL && !isBuiltIn) continue;
            int start = findInName(toText(car(entry)), name, ignoreCase);
            if (start < 0 || (best != NIL && start >= bestStart)) continue;
            best = entry;
            bestStart = start;
            if (!isBuiltIn) break;
        }
        return best == NIL ? NIL : modeOf(cdr(best), name, bestStart);
    }

    private Object modeOf(Object definition, String name, int matchStart) {
        if (!(definition instanceof Cons cell) || lisp.isFunction(definition)) return definition;
        Object next = cadr(cell) != NIL && matchStart < name.length() ? byName(name.substring(0, matchStart)) : NIL;
        return next != NIL ? next : cell.car;
    }

    private int findInName(String pattern, String name, boolean ignoreCase) {
        if (NameEndings.rulesOut(pattern, name)) return -1;
        boolean anyRest = pattern.endsWith(ANY_REST);
        List<String> endings = endingsOfPatterns.get(pattern);
        if (endings == null) {
            String whole = anyRest ? pattern.substring(0, pattern.length() - ANY_REST.length()) + "\\'" : pattern;
            endings = Objects.requireNonNullElse(NameEndings.of(whole), List.of());
            endingsOfPatterns.put(pattern, endings);
        }
        if (endings.isEmpty()) return find(pattern, name, ignoreCase);
        if (anyRest) return findStem(endings, name, ignoreCase);
        int longest = -1;
        for (String ending : endings)
            if (name.regionMatches(ignoreCase, name.length() - ending.length(), ending, 0, ending.length()))
                longest = Math.max(longest, ending.length());
        return longest < 0 ? -1 : name.length() - longest;
    }

    private static int findStem(List<String> stems, String name, boolean ignoreCase) {
        for (int end = name.lastIndexOf('/') + 1; end <= name.length(); end++)
            for (String stem : stems)
                if (name.regionMatches(ignoreCase, end - stem.length(), stem, 0, stem.length()))
                    return end - stem.length();
        return -1;
    }

    private int find(String pattern, String text, boolean ignoreCase) {
        try (Restore folding = lisp.bind("case-fold-search", ignoreCase)) {
            return toLisp(stringMatchP(lisp, pattern, text)) instanceof Long start
                    ? text.offsetByCodePoints(0, start.intValue())
                    : -1;
        }
    }
}
