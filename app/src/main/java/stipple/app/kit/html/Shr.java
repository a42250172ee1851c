package stipple.app.kit.html;

import static stipple.app.kit.links.BrowseUrl_Calls.browseUrl;
import static stipple.core.buffer.primitives.BufferState_Calls.setBuffer;
import static stipple.core.edit.kill.KillRing_Calls.killNew;
import static stipple.core.edit.mouse.MouseSelection_Calls.mouseSetPoint;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Comment;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.CharProperties;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.builtin.Bytes;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Texts;

/** Parsing and showing HTML from Lisp, and the commands on links. */
@Feature("shr")
@Provides
public final class Shr {
    /** The text property that holds a link's address. */
    public static final String URL = "shr-url";
    /** The columns that HTML is filled to, or nil for the window's. */
    @Defvar
    static final String WIDTH = "shr-width";
    /** The most columns that HTML takes of a wide window, or nil for all. */
    @Defvar("120")
    static final String MAX_WIDTH = "shr-max-width";
    /** The keys on a link in HTML. */
    @Defmap
    static final String MAP = "shr-map";
    /** Links in HTML. */
    @Defface("((t :inherit link))")
    static final String LINK = "shr-link";
    /** Headings in HTML. */
    @Defface("((t :weight bold))")
    static final String HEADING = "shr-heading";
    /** Code in HTML. */
    @Defface("((t :inherit font-lock-constant-face))")
    static final String CODE = "shr-code";
    /** Deleted text in HTML. */
    @Defface("((t :strike-through t))")
    static final String STRUCK = "shr-strike-through";
    /** The fields and buttons of forms in HTML. */
    @Defface("((t :inverse-video t))")
    static final String CONTROL = "shr-form-control";

    private final Lisp lisp;
    private final Caret caret;
    private final CharProperties properties;
    private final HtmlText html;

    Shr(Lisp lisp, Caret caret, CharProperties properties, HtmlText html) {
        this.lisp = lisp;
        this.caret = caret;
        this.properties = properties;
        this.html = html;
    }

    /**
     * Return the HTML from START to END, or in the whole buffer, as (TAG ATTRIBUTES CHILD...). Faults are mended as a
     * browser would. BASE-URL is the document's address; DISCARD-COMMENTS leaves comments out.
     */
    @Defun
    Object libxmlParseHtmlRegion(
            @Nullable Long start, @Nullable Long end, @Nullable String baseUrl, @Opt boolean discardComments) {
        String text = source(start == null ? caret.pointMin() : start, end == null ? caret.pointMax() : end);
        if (text.isBlank()) return NIL;
        Document document = Jsoup.parse(text, baseUrl == null ? "" : baseUrl);
        // Programs expect only the elements that the text has, as libxml gives them.
        if (document.head().childNodeSize() == 0) document.head().remove();
        if (!text.toLowerCase(Locale.ROOT).contains("<tbody"))
            document.select("tbody").unwrap();
        return toLisp(document.child(0), discardComments, 0);
    }

    private String source(long start, long end) {
        Buffer buffer = caret.buffer();
        long from = Math.min(start, end);
        long to = Math.max(start, end);
        buffer.checkRange(from, to);
        return new String(Bytes.utf8(buffer.plainSubstring(from, to)), StandardCharsets.UTF_8);
    }

    private Object toLisp(Element element, boolean discardComments, int depth) {
        lisp.pollQuit();
        List<Object> parts = new ArrayList<>();
        parts.add(lisp.intern(element.normalName()));
        parts.add(listOf(element.attributes().asList().stream()
                .map(each -> cons(
                        lisp.intern(each.getKey()),
                        LispString.of(each.hasDeclaredValue() ? each.getValue() : each.getKey())))
                .toList()));
        for (Node node : element.childNodes()) {
            if (node instanceof Element child)
                parts.add(depth < DocumentWalk.DEEPEST ? toLisp(child, discardComments, depth + 1) : child.text());
            else if (node instanceof TextNode text) parts.add(text.getWholeText());
            else if (node instanceof DataNode data) parts.add(data.getWholeData());
            else if (node instanceof Comment comment && !discardComments)
                parts.add(list(lisp.intern("comment"), NIL, comment.getData()));
        }
        return listOf(parts);
    }

    private void append(Element parent, Object dom, int depth) {
        lisp.pollQuit();
        if (dom instanceof LispString text) parent.appendText(text.toString());
        if (dom == NIL || dom instanceof LispString || isForm(dom, "comment") || depth > 2 * DocumentWalk.DEEPEST)
            return;
        String tag = symbolName(car(dom));
        Element element = parent.appendElement(tag.isBlank() ? "span" : tag);
        for (Object attribute : toList(cadr(dom)))
            if (cdr(attribute) instanceof LispString value
                    && !symbolName(car(attribute)).isBlank())
                element.attr(symbolName(car(attribute)), value.toString());
        if (tag.equals("base")) element.root().setBaseUri(element.attr("href"));
        for (Object child : toList(cddr(dom))) append(element, child, depth + 1);
    }

    /** Insert DOM, as `libxml-parse-html-region' returns it, as readable text. Nothing is fetched. */
    @Defun
    void shrInsertDocument(Object dom) {
        Document document = new Document("");
        append(document, dom, 0);
        caret.buffer().insert(html.render(document));
    }

    /** Replace the HTML from START to END with readable text. With BUFFER, the HTML is taken from there and inserted. */
    @Command("r")
    void shrRenderRegion(long start, long end, @Opt Object buffer) {
        Buffer here = caret.buffer();
        String text;
        setBuffer(lisp, buffer == NIL ? here : buffer);
        try {
            text = source(start, end);
        } finally {
            setBuffer(lisp, here);
        }
        if (buffer != NIL && !buffer.equals(here)) here.insert(html.render(text, ""));
        else here.replace(Math.min(start, end), Math.max(start, end), html.render(text, ""));
    }

    /** Return the address of the link at point, or else of the image; with IMAGE, of the image first. */
    @Defun
    public @Nullable String shrUrlAtPoint(@Opt boolean image) {
        for (String name : image ? List.of("image-url", URL) : List.of(URL, "image-url"))
            if (at(caret.point(), name) instanceof LispString url) return url.toString();
        return null;
    }

    private Object at(long position, String property) {
        return properties.textProperty(caret.buffer(), position, lisp.intern(property));
    }

    /** Give the link under the click EVENT to `browse-url'. Only web and mail addresses are followed. */
    @Command(value = "e", keys = "shr-map: <mouse-2>")
    void shrMouseBrowseUrl(Object event) {
        mouseSetPoint(lisp, event);
        Shr_Calls.shrBrowseUrl(lisp);
    }

    /** Give the link at point to `browse-url'. Only web and mail addresses are followed. */
    @Command(keys = "shr-map: RET")
    void shrBrowseUrl() {
        String url = Shr_Calls.shrUrlAtPoint(lisp);
        if (url == null) throw LispError.userError("No link under point");
        if (!url.matches("(?i)(https?|ftp|mailto):.*")) throw LispError.userError("Not a web or mail address: " + url);
        browseUrl(lisp, url);
    }

    /** Copy the address of the link or image at point. */
    @Command(keys = {"shr-map: w", "shr-map: u"})
    void shrCopyUrl() {
        String url = Shr_Calls.shrUrlAtPoint(lisp);
        if (url == null) throw LispError.userError("No link under point");
        killNew(lisp, url);
        lisp.message("Copied " + url);
    }

    /** Move to the next link or field. */
    @Command
    public void shrNextLink() {
        moveToLink(1, "No next link");
    }

    /** Move to the previous link or field. */
    @Command
    public void shrPreviousLink() {
        moveToLink(-1, "No previous link");
    }

    private void moveToLink(int step, String complaint) {
        for (long at = caret.point() + step; at >= caret.pointMin() && at < caret.pointMax(); at += step) {
            lisp.pollQuit();
            if (!startsLink(at)) continue;
            caret.goTo(at);
            if (at(at, URL) instanceof LispString url) lisp.message(url.toString());
            return;
        }
        throw LispError.userError(complaint);
    }

    /** The rest of a link that was broken over lines is no new link. */
    private boolean startsLink(long position) {
        Object target = target(position);
        if (target == NIL) return false;
        long before = position - 1;
        while (before >= caret.pointMin()
                && target(before) == NIL
                && Texts.isOneOf(caret.buffer().charAfter(before), " \n")) before--;
        return before < caret.pointMin() || !target(before).equals(target);
    }

    private Object target(long position) {
        return at(position, URL) instanceof LispString url ? url.toString() : at(position, HtmlText.CONTROL);
    }
}
