package stipple.app.kit.links;

import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.edit.kill.KillRing_Calls.killNew;
import static stipple.core.edit.mouse.MouseSelection_Calls.mouseSetPoint;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.ProcessEnvironment_Calls.getenv;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.TextReading_Calls.readString;
import static stipple.core.process.Programs_Calls.executableFind;
import static stipple.core.process.SynchronousProcesses_Calls.callProcess;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Handing a URL to a browser. */
@Feature("browse-url")
@Provides
public final class BrowseUrl {
    /** The function to which `browse-url' gives a URL. */
    @Defvar("browse-url-default-browser")
    static final String FUNCTION = "browse-url-browser-function";
    /** The function to which `browse-url' gives a URL after a prefix argument, or nil. */
    @Defvar("browse-url-default-browser")
    static final String SECONDARY = "browse-url-secondary-browser-function";
    /** Functions for some URLs, as (TEST . FUNCTION). TEST is a regexp or a predicate. */
    @Defvar
    static final String HANDLERS = "browse-url-handlers";
    /** The function to which `browse-url' gives a mailto: URL, or nil to treat that as any other. */
    @Defvar("browse-url-mail")
    static final String MAILTO = "browse-url-mailto-function";
    /** The program that `browse-url-generic' runs. */
    @Defvar
    static final String PROGRAM = "browse-url-generic-program";
    /** The arguments that `browse-url-generic-program' gets before the URL. */
    @Defvar
    static final String ARGUMENTS = "browse-url-generic-args";

    private static final Pattern URL = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]*:\\P{Cntrl}*");

    private final Lisp lisp;
    private final Caret caret;

    BrowseUrl(Lisp lisp, Caret caret) {
        this.lisp = lisp;
        this.caret = caret;
    }

    /** Show URL in a browser, through `browse-url-browser-function', which also gets the ARGUMENTS. */
    @Command(reader = "readUrl")
    public Object browseUrl(String url, Object... arguments) {
        Object function = url.startsWith("mailto:") && lisp.isTrue(MAILTO) ? lisp.value(MAILTO) : lisp.value(FUNCTION);
        if (lisp.isTrue("current-prefix-arg")
                && lisp.isTrue(SECONDARY)
                && isSymbol(lisp.value("this-command"), "browse-url")) function = lisp.value(SECONDARY);
        for (Object handler : toList(lisp.value(HANDLERS))) {
            Object test = car(handler);
            if (test instanceof LispString
                    ? stringMatchP(lisp, toText(test), url) == null
                    : lisp.funcall(test, url) == NIL) continue;
            function = cdr(handler);
            break;
        }
        return lisp.funcall(function, toArray(cons(url, listOf(List.of(arguments)))));
    }

    List<Object> readUrl() {
        String typed = toText(readString(
                        lisp, "URL: ", Objects.requireNonNullElse(BrowseUrl_Calls.browseUrlUrlAtPoint(lisp), "")))
                .strip();
        return List.of(URL.matcher(typed).matches() || typed.isEmpty() ? typed : "https://" + typed);
    }

    /** Return the URL at point, or nil. */
    @Defun
    @Nullable
    String browseUrlUrlAtPoint() {
        Addresses.Address address = Addresses.at(caret.buffer(), caret.point());
        return address == null ? null : address.url();
    }

    /** Show the URL at point in a browser. */
    @Command
    void browseUrlAtPoint() {
        String url = BrowseUrl_Calls.browseUrlUrlAtPoint(lisp);
        if (url == null) throw LispError.userError("No URL found");
        BrowseUrl_Calls.browseUrl(lisp, url);
    }

    /** Show the URL under the click EVENT in a browser. */
    @Command("e")
    void browseUrlAtMouse(Object event) {
        mouseSetPoint(lisp, event);
        BrowseUrl_Calls.browseUrlAtPoint(lisp);
    }

    /** Show FILE, or this buffer's file, in a browser. */
    @Command
    void browseUrlOfFile(@Opt Object file) {
        Object name = file == NIL ? lisp.value(Buffers.FILE_NAME) : file;
        if (name == NIL) throw LispError.userError("Current buffer has no file");
        BrowseUrl_Calls.browseUrl(lisp, BrowseUrl_Calls.browseUrlFileUrl(lisp, toText(name)));
    }

    /** Return the URL of FILE. */
    @Defun
    String browseUrlFileUrl(String file) {
        return "file://"
                + URLEncoder.encode(toText(expandFileName(lisp, file)), StandardCharsets.UTF_8)
                        .replace("%2F", "/")
                        .replace("+", "%20");
    }

    /** Give URL to the desktop's browser. Without a desktop, as over SSH, copy it for the browser on your own machine. */
    @Defun
    void browseUrlDefaultBrowser(String url, Object... unusedArguments) {
        boolean hasDesktop = Stream.of("DISPLAY", "WAYLAND_DISPLAY")
                .anyMatch(name -> getenv(lisp, name) instanceof LispString value && value.length() > 0);
        if (hasDesktop && executableFind(lisp, "xdg-open") != null) {
            BrowseUrl_Calls.browseUrlXdgOpen(lisp, url);
            return;
        }
        killNew(lisp, checked(url));
        lisp.message("Copied " + url);
    }

    /** Give URL to xdg-open. */
    @Defun
    void browseUrlXdgOpen(String url, Object... unusedArguments) {
        start("xdg-open", list(checked(url)));
    }

    /** Give URL to `browse-url-generic-program'. */
    @Defun
    void browseUrlGeneric(String url, Object... unusedArguments) {
        if (!lisp.isTrue(PROGRAM)) throw LispError.userError("No browser defined (‘browse-url-generic-program’)");
        start(lisp.textValue(PROGRAM), listOf(toList(lisp.value(ARGUMENTS)), list(checked(url))));
    }

    private void start(String program, Object arguments) {
        callProcess(lisp, program, NIL, 0, false, toArray(arguments));
    }

    /** A program must not take it for an option. */
    private static String checked(String url) {
        if (!URL.matcher(url).matches()) throw LispError.userError("Not a URL: " + url);
        return url;
    }
}
