package stipple.app.reading.web;

import static stipple.app.kit.html.Shr_Calls.shrUrlAtPoint;
import static stipple.app.kit.links.BrowseUrl_Calls.browseUrl;
import static stipple.app.kit.links.BrowseUrl_Calls.browseUrlFileUrl;
import static stipple.app.kit.links.BrowseUrl_Calls.browseUrlUrlAtPoint;
import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.edit.kill.KillRing_Calls.killNew;
import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.edit.mark.QuitCommands_Calls.keyboardQuit;
import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.edit.mouse.MouseSelection_Calls.mouseSetPoint;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.TextReading_Calls.readString;
import static stipple.core.mode.BasicModes_Calls.specialMode;
import static stipple.core.window.BufferSwitching_Calls.popToBufferSameWindow;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.html.HtmlText;
import stipple.app.kit.http.Urls;
import stipple.app.kit.http.WebRequest;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.UndoRecorder;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;

/** The web browser's mode, and its commands for going from page to page. */
@Feature("eww")
@Provides
final class Eww {
    /** The address of a search, to which `eww' adds words that are no URL. With nil it does not search. */
    @Defvar
    static final String SEARCH_PREFIX = "eww-search-prefix";
    /** How many earlier pages a browser buffer keeps, or nil for all. */
    @Defvar("50")
    static final String HISTORY_LIMIT = "eww-history-limit";
    /** What has been typed at the prompt of `eww'. */
    @Defvar
    static final String PROMPT_HISTORY = "eww-prompt-history";
    /** Run when a web page has been drawn. */
    @Defvar
    static final String RENDER_HOOK = "eww-after-render-hook";
    /** The page's :url and :title, as a property list. */
    @Defvar(local = true)
    static final String DATA = "eww-data";
    /** The keys on a link of a web page. */
    @Defmap(keys = {"RET = eww-follow-link", "<mouse-2> = eww-mouse-follow-link"})
    static final String LINK_MAP = "eww-link-keymap";

    static final String KEY = "eww-mode-map: ";

    private static final Pattern HOST =
            Pattern.compile("(localhost|\\[[0-9a-fA-F:]+]|[^\\s/:.]+\\.[^\\s/:]*[^\\s/:.])(:\\d+)?([/?#]\\S*)?");

    private final Lisp lisp;
    private final Buffers buffers;
    private final WebBrowser browser;

    Eww(Lisp lisp, Buffers buffers, WebBrowser browser) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.browser = browser;
    }

    /** Read a web page. TAB goes to a link and RET follows it; l and r go back and forward, and G opens another. */
    @MajorMode(
            value = "eww",
            parent = "special-mode",
            map = {"TAB = shr-next-link", "<backtab> = shr-previous-link", "C-M-i = shr-previous-link"},
            menu = """
            ("Eww"
             ["Open..." eww] ["Back" eww-back-url] ["Forward" eww-forward-url] ["Reload" eww-reload] ["Stop" eww-stop]
             ["History" eww-list-histories] "--" ["Show or Hide Images" eww-toggle-images] ["View Source" eww-view-source]
             ["Copy the Address" eww-copy-page-url] ["Download" eww-download] ["Other Browser" eww-browse-with-external-browser]
             "--" ["Add Bookmark" eww-add-bookmark] ["Bookmarks" eww-list-bookmarks] "--" ["Quit" quit-window])""")
    void ewwMode() {
        lisp.setLocal(UndoRecorder.UNDO_LIST, T);
        WebForms.bindTyping(lisp);
    }

    /** Show the page at URL, or search for it by `eww-search-prefix' if it is only words. NEW-BUFFER keeps the present page. */
    @Command(reader = "readAddress", keys = KEY + "G")
    void eww(String url, @Opt boolean newBuffer) {
        String address = addressFor(url.strip());
        browser.enter(newBuffer);
        browser.visit(WebRequest.get(address));
    }

    List<Object> readAddress() {
        String atPoint = Objects.requireNonNullElse(
                shrUrlAtPoint(lisp), Objects.requireNonNullElse(browseUrlUrlAtPoint(lisp), ""));
        String prompt = "Enter URL or keywords" + (atPoint.isEmpty() ? "" : " (default " + atPoint + ")") + ": ";
        return List.of(
                readString(lisp, prompt, NIL, lisp.intern(PROMPT_HISTORY), atPoint), lisp.value("current-prefix-arg"));
    }

    private String addressFor(String typed) {
        if (typed.isEmpty()) throw LispError.userError("No address given");
        if (Urls.isWeb(typed) || typed.startsWith("file:")) return typed;
        if (typed.matches("\\w+://.*")) throw LispError.userError("Not an http, https or file address: " + typed);
        if (HOST.matcher(typed).matches())
            return (typed.matches("(localhost|127[.\\d]+|\\[::1])([:/].*)?") ? "http://" : "https://") + typed;
        if (!lisp.isTrue(SEARCH_PREFIX))
            throw LispError.userError("That is no URL; to search, set ‘eww-search-prefix’");
        return lisp.textValue(SEARCH_PREFIX) + URLEncoder.encode(typed, StandardCharsets.UTF_8);
    }

    /** Show the HTML in FILE. NEW-BUFFER keeps the present page. */
    @Command("fFile: \nP")
    void ewwOpenFile(String file, @Opt boolean newBuffer) {
        Eww_Calls.eww(lisp, browseUrlFileUrl(lisp, file), newBuffer);
    }

    /** Show URL with `eww', in a new buffer if NEW-WINDOW. This can be the `browse-url-browser-function'. */
    @Defun
    void ewwBrowseUrl(String url, @Opt boolean newWindow) {
        Eww_Calls.eww(lisp, url, newWindow);
    }

    /** Search the web for the region, or for words that are asked for. */
    @Command
    void ewwSearchWords() {
        if (!lisp.isTrue(SEARCH_PREFIX)) throw LispError.userError("To search, set ‘eww-search-prefix’");
        String words = useRegionP(lisp)
                ? buffers.current().text(toLong(regionBeginning(lisp)), toLong(regionEnd(lisp)))
                : toText(readString(lisp, "Search for: "));
        Eww_Calls.eww(lisp, lisp.textValue(SEARCH_PREFIX) + URLEncoder.encode(words, StandardCharsets.UTF_8));
    }

    /** Return the address of this buffer's page, or nil. */
    @Defun
    Object ewwCurrentUrl() {
        return Plists.get(lisp.value(DATA), lisp.intern(":url"));
    }

    private String link() {
        String url = shrUrlAtPoint(lisp);
        if (url == null) throw LispError.userError("No link under point");
        return url;
    }

    /** Follow the link at point; with EXTERNAL, in another browser. EVENT is a click that says where. */
    @Command(value = "P", keys = KEY + "RET")
    void ewwFollowLink(@Opt boolean external, Object event) {
        if (event instanceof Cons) mouseSetPoint(lisp, event);
        if (external) Eww_Calls.ewwBrowseWithExternalBrowser(lisp, link());
        else follow(link(), false);
    }

    /** Follow the link under the click EVENT. */
    @Command("e")
    void ewwMouseFollowLink(Object event) {
        Eww_Calls.ewwFollowLink(lisp, false, event);
    }

    /** Follow the link at point in a new buffer. */
    @Command(keys = KEY + "M-RET")
    void ewwOpenInNewBuffer() {
        follow(link(), true);
    }

    private void follow(String url, boolean newBuffer) {
        if (url.startsWith("mailto:")) browseUrl(lisp, url);
        else if (!newBuffer
                && url.contains("#")
                && WebPage.withoutFragment(url)
                        .replace(":///", ":/")
                        .equals(WebPage.withoutFragment(browser.tab().page().url)
                                .replace(":///", ":/"))) {
            pushMark(lisp);
            browser.goToFragment(url);
        } else if (Urls.isWeb(url) || browser.mayOpenFile(url)) Eww_Calls.eww(lisp, url, newBuffer);
        else throw LispError.userError("This page may not lead to " + url);
    }

    private void followRelation(String relation, String selector) {
        Element link = browser.tab()
                .page()
                .document
                .selectFirst("link[href][rel~=(?i)^(" + selector + ")$], a[href][rel~=(?i)^(" + selector + ")$]");
        if (link == null) throw LispError.userError("No ‘" + relation + "’ on this page");
        follow(HtmlText.clean(link.absUrl("href")), false);
    }

    /** Go to the page that this one names as its next. */
    @Command(keys = KEY + "n")
    void ewwNextUrl() {
        followRelation("next", "next");
    }

    /** Go to the page that this one names as its previous. */
    @Command(keys = KEY + "p")
    void ewwPreviousUrl() {
        followRelation("previous", "prev|previous");
    }

    /** Go to the page that this one names as above it. */
    @Command(keys = KEY + "u")
    void ewwUpUrl() {
        followRelation("up", "up");
    }

    /** Go to the page that this one names as its start. */
    @Command(keys = KEY + "t")
    void ewwTopUrl() {
        followRelation("top", "start|home|contents");
    }

    /** Go back to the page before. */
    @Command(keys = KEY + "l")
    void ewwBackUrl() {
        step(-1, "No previous page");
    }

    /** Go forward again, after `eww-back-url'. */
    @Command(keys = KEY + "r")
    void ewwForwardUrl() {
        step(1, "No next page");
    }

    private void step(int by, String complaint) {
        WebTab tab = browser.tab();
        if (tab.index + by < 0 || tab.index + by >= tab.history.size()) throw LispError.userError(complaint);
        browser.leave();
        tab.index += by;
        browser.draw();
    }

    /** Fetch the page again; with LOCAL, only fill it to the window again. A form is never sent twice. */
    @Command(value = "P", keys = KEY + "g")
    void ewwReload(@Opt boolean local) {
        WebTab tab = browser.tab();
        if (local || tab.page().url.startsWith("about:")) browser.redraw();
        else
            browser.load(WebRequest.get(tab.page().url), page -> {
                tab.history.set(tab.index, page);
                browser.redraw();
            });
    }

    /** Stop loading, and quit as C-g does elsewhere. */
    @Command(keys = KEY + "C-g")
    void ewwStop() {
        browser.stop();
        keyboardQuit(lisp);
    }

    /** Fetch the page's images and show them in braille, or hide them again. */
    @Command(keys = KEY + "M-I")
    void ewwToggleImages() {
        Map<String, String> pictures = browser.tab().page().pictures;
        if (pictures.isEmpty()) {
            browser.showImages();
            return;
        }
        pictures.clear();
        browser.redraw();
    }

    /** Copy the address of the link at point, or else of the page. */
    @Command(keys = KEY + "w")
    void ewwCopyPageUrl() {
        String url =
                Objects.requireNonNullElse(shrUrlAtPoint(lisp), browser.tab().page().url);
        killNew(lisp, url);
        lisp.message("Copied " + url);
    }

    /** Give URL, or this page's, to `browse-url-secondary-browser-function'. */
    @Command(keys = KEY + "&")
    void ewwBrowseWithExternalBrowser(@Nullable String url) {
        lisp.funcall(
                lisp.value("browse-url-secondary-browser-function"),
                url == null ? browser.tab().page().url : url);
    }

    /** Show the page's HTML. */
    @Command(keys = KEY + "v")
    void ewwViewSource() {
        WebPage page = browser.tab().page();
        Buffer buffer = popToBufferSameWindow(lisp, buffers.getOrCreate("*eww-source*"));
        specialMode(lisp);
        try (Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            eraseBuffer(lisp);
            buffer.insert(new String(page.source, page.document.charset()));
        }
        buffer.setPoint(1);
    }
}
