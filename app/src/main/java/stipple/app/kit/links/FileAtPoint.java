package stipple.app.kit.links;

import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileNames_Calls.substituteInFileName;
import static stipple.core.file.system.RemoteNames_Calls.fileRemoteP;
import static stipple.core.keymap.KeyNotation_Calls.kbd;
import static stipple.core.keymap.KeymapEditing_Calls.globalSetKey;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.NameReading_Calls.readFileName;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.os.FileSystems;

/** Visiting the file or URL that the text at point names. */
@Feature("ffap")
@Provides
final class FileAtPoint {
    /** The folders in which `ffap' looks for what an #include names. */
    @Defvar("(\"/usr/include\" \"/usr/local/include\")")
    static final String C_PATH = "ffap-c-path";
    /** More ways to find a file, as (KEY . FUNCTION). KEY is a major mode or a regexp, and FUNCTION gets the name. */
    @Defvar
    static final String ALIST = "ffap-alist";
    /** The command with which `ffap' visits a file. */
    @Defvar("find-file")
    static final String FINDER = "ffap-file-finder";
    /** The function with which `ffap' shows a URL. */
    @Defvar("browse-url")
    static final String FETCHER = "ffap-url-fetcher";
    /** Non-nil makes `ffap' guess only after a prefix argument; otherwise that turns the guessing off. */
    @Defvar
    static final String REQUIRE_PREFIX = "ffap-require-prefix";
    /** Where the text that `ffap-string-at-point' last returned was, as (START END). */
    @Defvar("(1 1)")
    static final String REGION = "ffap-string-at-point-region";
    /** What a URL starts with, for `ffap-url-p'. */
    @Defvar("\"\\\\(?:news\\\\|mailto\\\\|file\\\\):\\\\|\\\\(?:ftp\\\\|https?\\\\|gopher\\\\)://\"")
    static final String URL = "ffap-url-regexp";

    private static final Pattern PLACE = Pattern.compile("(.+?):(\\d{1,9})(?::(\\d{1,9}))?(?::.*)?");

    private final Lisp lisp;
    private final Caret caret;
    private final FileSystems files;

    FileAtPoint(Lisp lisp, Caret caret, FileSystems files) {
        this.lisp = lisp;
        this.caret = caret;
        this.files = files;
    }

    /** Return the text around point that could be a file's name, or the active region. */
    @Defun
    String ffapStringAtPoint(@Opt Object unusedMode) {
        boolean marked = useRegionP(lisp);
        long start = marked ? toLong(regionBeginning(lisp)) : edgeOfName(-1);
        long end = marked ? toLong(regionEnd(lisp)) : Math.max(start, caret.skipBackward(edgeOfName(1), ".:"));
        lisp.set(REGION, list(start, end));
        return caret.buffer().text(start, Math.min(end, start + Addresses.REACH));
    }

    private long edgeOfName(int step) {
        long at = caret.point();
        for (int left = Addresses.REACH; left > 0; left--, at += step) {
            int c = step > 0 ? caret.buffer().charAfter(at) : caret.buffer().charBefore(at);
            if (c < 0 || !(Character.isLetterOrDigit(c) || "-~/._$+@#%=:".indexOf(c) >= 0)) break;
        }
        return at;
    }

    /** Return TEXT if it looks like a URL. */
    @Defun
    @Nullable
    String ffapUrlP(Object text) {
        return text instanceof LispString
                        && lisp.isTrue(URL)
                        && Long.valueOf(0).equals(stringMatchP(lisp, lisp.textValue(URL), toText(text)))
                ? toText(text)
                : null;
    }

    /** Return the URL at point, or nil. */
    @Defun
    @Nullable
    String ffapUrlAtPoint() {
        Addresses.Address address = Addresses.at(caret.buffer(), caret.point());
        return address == null || !lisp.isTrue(URL) ? null : address.url();
    }

    /** Return the name of the existing file that the text at point names, or nil. A remote name is never tried. */
    @Defun
    @Nullable
    String ffapFileAtPoint() {
        String text = FileAtPoint_Calls.ffapStringAtPoint(lisp);
        Matcher place = PLACE.matcher(text);
        List<String> names = new ArrayList<>(List.of(text, place.matches() ? place.group(1) : text));
        names.add(text.replaceFirst("^[ab]/|^[^=/]*=", ""));
        for (String name : names) {
            String found = name.isEmpty() ? null : find(toText(substituteInFileName(lisp, name)));
            if (found != null) return found;
        }
        return null;
    }

    private @Nullable String find(String name) {
        if (name.startsWith("/") && fileRemoteP(lisp, name) != NIL) return null;
        if (files.exists(toText(expandFileName(lisp, name)))) return name;
        for (Object way : toList(lisp.value(ALIST))) {
            boolean fits = car(way) instanceof LispString pattern
                    ? stringMatchP(lisp, pattern.toString(), name) != null
                    : car(way) == lisp.value("major-mode");
            if (fits && lisp.funcall(cdr(way), name) instanceof LispString found) return found.toString();
        }
        boolean isLisp = isSymbol(lisp.value("major-mode"), "emacs-lisp-mode");
        if (!isLisp
                && !caret.buffer()
                        .text(caret.lineStart(), Math.min(caret.point(), caret.lineStart() + 80))
                        .matches("\\s*#\\s*include.*")) return null;
        for (Object folder : toList(lisp.value(isLisp ? "load-path" : C_PATH))) {
            String file =
                    toText(expandFileName(lisp, isLisp ? name + ".el" : name, folder == NIL ? null : toText(folder)));
            if (files.exists(file)) return file;
        }
        return null;
    }

    /** Return the URL or the file at point, or nil. */
    @Defun({"ffap-guesser", "ffap-guess-file-name-at-point"})
    @Nullable
    String guess() {
        String url = FileAtPoint_Calls.ffapUrlAtPoint(lisp);
        return url != null ? url : FileAtPoint_Calls.ffapFileAtPoint(lisp);
    }

    /** Visit FILE, or show it if it is a URL. Interactively the one at point is offered, and :LINE after it is obeyed. */
    @Command(name = {"find-file-at-point", "ffap"})
    void findFileAtPoint(@Opt @Nullable String file) {
        visit(file, lisp.value(FINDER));
    }

    /** As `ffap' with FILE, in another window. */
    @Command
    void ffapOtherWindow(@Opt @Nullable String file) {
        visit(file, lisp.intern("find-file-other-window"));
    }

    /** As `ffap' with FILE, read-only. */
    @Command
    void ffapReadOnly(@Opt @Nullable String file) {
        visit(file, lisp.intern("find-file-read-only"));
    }

    /** As `ffap' with FILE, in place of this buffer. */
    @Command
    void ffapAlternateFile(@Opt @Nullable String file) {
        visit(file, lisp.intern("find-alternate-file"));
    }

    /** As `ffap' with FILE, in Dired. */
    @Command
    void diredAtPoint(@Opt @Nullable String file) {
        visit(file, lisp.intern("dired"));
    }

    private void visit(@Nullable String given, Object finder) {
        boolean guesses = given == null && lisp.isTrue("current-prefix-arg") == lisp.isTrue(REQUIRE_PREFIX);
        String guess = guesses ? FileAtPoint_Calls.ffapGuesser(lisp) : null;
        Matcher place = PLACE.matcher(guess == null ? "" : FileAtPoint_Calls.ffapStringAtPoint(lisp));
        String name = given != null ? given : ask(guess);
        if (FileAtPoint_Calls.ffapUrlP(lisp, LispString.of(name)) != null && !name.startsWith("file://")) {
            lisp.funcall(lisp.value(FETCHER), name);
            return;
        }
        boolean isGuessed = guess != null && expandFileName(lisp, name).equals(expandFileName(lisp, guess));
        lisp.funcall(finder, name.replaceFirst("^file://", ""));
        if (!isGuessed || !place.matches()) return;
        Buffer buffer = caret.buffer();
        long line = buffer.lineStart(buffer.begin(), Math.max(0, Long.parseLong(place.group(2)) - 1));
        caret.goTo(Math.min(
                buffer.lineEnd(line),
                line + (place.group(3) == null ? 0 : Math.max(0, Long.parseLong(place.group(3)) - 1))));
    }

    private String ask(@Nullable String guess) {
        if (guess == null) return toText(readFileName(lisp, "Find file or URL: "));
        if (FileAtPoint_Calls.ffapUrlP(lisp, LispString.of(guess)) != null)
            return toText(readString(lisp, "Find file or URL: ", guess));
        String file = toText(expandFileName(lisp, guess));
        return toText(readFileName(
                lisp,
                "Find file or URL: ",
                FileNames.fileNameDirectory(file),
                NIL,
                NIL,
                FileNames.fileNameNondirectory(file)));
    }

    /** Move to the next file name or URL in the buffer, and offer to visit it. */
    @Command
    void ffapNext() {
        long start = caret.point();
        for (caret.goTo(edgeOfName(1)); !caret.atBufferEnd(); caret.goTo(edgeOfName(1))) {
            lisp.pollQuit();
            caret.goTo(caret.point() + 1);
            String text = FileAtPoint_Calls.ffapStringAtPoint(lisp);
            if ((text.contains("/") || text.contains(".")) && FileAtPoint_Calls.ffapGuesser(lisp) != null) {
                visit(null, lisp.value(FINDER));
                return;
            }
        }
        caret.goTo(start);
        lisp.message("No more files or URLs found");
    }

    /** Bind C-x C-f and its kin to the commands that offer the file at point. */
    @Command
    void ffapBindings() {
        Map.of(
                        "C-x C-f",
                        "find-file-at-point",
                        "C-x C-r",
                        "ffap-read-only",
                        "C-x C-v",
                        "ffap-alternate-file",
                        "C-x 4 f",
                        "ffap-other-window",
                        "C-x d",
                        "dired-at-point")
                .forEach((key, command) -> globalSetKey(lisp, kbd(lisp, key), lisp.intern(command)));
    }
}
