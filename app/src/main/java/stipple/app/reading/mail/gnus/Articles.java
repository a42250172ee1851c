package stipple.app.reading.mail.gnus;

import static stipple.core.buffer.properties.TextProperties_Calls.putTextProperty;
import static stipple.core.display.ScreenPositions_Calls.posVisibleInWindowP;
import static stipple.core.edit.window.Scrolling_Calls.scrollDown;
import static stipple.core.edit.window.Scrolling_Calls.scrollUp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.ui.Buttons_Calls.insertTextButton;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.BufferSwitching_Calls.setWindowBuffer;
import static stipple.core.window.WindowFunctions_Calls.setWindowPoint;
import static stipple.core.window.WindowFunctions_Calls.setWindowStart;
import static stipple.core.window.WindowFunctions_Calls.windowBuffer;
import static stipple.core.window.WindowGeometry_Calls.windowTotalHeight;
import static stipple.core.window.WindowTree_Calls.splitWindow;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.html.HtmlText;
import stipple.app.reading.mail.mime.HeaderText;
import stipple.app.reading.mail.mime.MessageParser;
import stipple.app.reading.mail.mime.ParsedMessage;
import stipple.app.reading.mail.mime.ParsedMessage.Header;
import stipple.app.reading.mail.mime.ParsedMessage.Part;
import stipple.app.reading.mail.mime.SafeText;
import stipple.app.reading.mail.source.Mark;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defface;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** The article buffer. */
@Feature("gnus-art")
final class Articles {
    static final String BUFFER = "*Article*";

    /** The face of a header's name. */
    @Defface("((t :inherit font-lock-keyword-face))")
    static final String NAME_FACE = "gnus-header-name";

    /** The face of cited text. */
    @Defface("((t :inherit font-lock-comment-face))")
    static final String CITE_FACE = "gnus-cite-1";

    private static final List<String> USUAL_HEADERS =
            List.of("from", "subject", "to", "cc", "newsgroups", "reply-to", "date", "archived-at");

    enum View {
        USUAL,
        HEADERS,
        RAW
    }

    record Shown(Summary summary, String id, ParsedMessage message, View view, String body) {}

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final Errands errands;
    private final Summaries summaries;
    private final Pages pages;
    private final Lazy<HtmlText> html;
    private @Nullable Shown shown;

    Articles(
            Lisp lisp,
            Buffers buffers,
            Windows windows,
            Errands errands,
            Summaries summaries,
            Pages pages,
            Lazy<HtmlText> html) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.errands = errands;
        this.summaries = summaries;
        this.pages = pages;
        this.html = html;
    }

    /** An article. TAB goes to the next link or attachment, RET follows or saves it, and h goes to the summary. */
    @MajorMode(
            value = "Article",
            parent = "special-mode",
            map = {"TAB = forward-button", "<backtab> = backward-button"},
            menu = """
            ("Article" ["Summary" gnus-article-show-summary] ["All Headers" gnus-summary-toggle-header]
             ["Save an Attachment..." gnus-article-save-part] ["Reply" gnus-summary-reply-with-original]
             ["Forward" gnus-summary-mail-forward])""")
    void gnusArticleMode() {
        lisp.setLocal("word-wrap", true);
    }

    View view() {
        return shown == null ? View.USUAL : shown.view();
    }

    /** Whether the article at the summary's point is in a window. */
    boolean isOnScreen(Summary summary) {
        return shown != null && shown.summary() == summary && shown.id().equals(summary.id()) && window() != null;
    }

    private @Nullable Window window() {
        Buffer buffer = buffers.find(BUFFER);
        return buffer == null ? null : windows.showing(buffer);
    }

    /** False if the article's end is on the screen already, and it was to go forward. */
    boolean scroll(boolean forward, Object rows) {
        Window window = window();
        if (window == null) return false;
        try (Restore selected = windows.selectTemporarily(window)) {
            Buffer buffer = buffers.current();
            if (posVisibleInWindowP(lisp, forward ? buffer.end() : buffer.begin(), window) != NIL) return !forward;
            return lisp.succeeds(forward ? "end-of-buffer" : "beginning-of-buffer", () -> {
                if (forward) scrollUp(lisp, rows);
                else scrollDown(lisp, rows);
            });
        }
    }

    /** Shows the article at point, unless the user has moved on by the time it comes. */
    void select(Summary summary, View view, Consumer<Shown> then) {
        String id = summary.id();
        if (shown != null && isOnScreen(summary) && shown.view() == view) {
            then.accept(shown);
            return;
        }
        Buffer origin = windowBuffer(lisp);
        errands.ask(
                summary.group.server(),
                store -> MessageParser.parse(store.article(summary.index.folder(), id)),
                message -> {
                    if (!summary.buffer.isLive()
                            || !pages.isStillIn(origin)
                            || summary.rowOf(id) != Pages.row(summary.buffer)) return;
                    Shown now = new Shown(summary, id, message, view, print(summary, message, view));
                    shown = now;
                    if (!Mark.READ.isIn(summary.marks(id)))
                        summaries.mark(summary, List.of(id), Map.of(Mark.READ, true), 'R');
                    then.accept(now);
                });
    }

    /** Returns the text that an answer would cite. */
    private String print(Summary summary, ParsedMessage message, View view) {
        Buffer buffer = buffers.getOrCreate(BUFFER);
        if (buffer.existingAttachment(Summary.Slot.class) == null)
            try (Restore current = buffers.select(buffer)) {
                Articles_Calls.gnusArticleMode(lisp);
            }
        buffer.attachment(Summary.Slot.class, unused -> new Summary.Slot()).summary = summary;
        StringBuilder body = new StringBuilder();
        pages.rewrite(buffer, () -> {
            if (view == View.RAW) buffer.insert(SafeText.lines(HeaderText.text(message.raw(), "")));
            else printHeaders(buffer, message, view);
            for (int i = 0; view != View.RAW && i < message.parts().size(); i++)
                body.append(printPart(buffer, message.parts().get(i), i + 1));
        });
        buffer.setPoint(1);
        display(summary, buffer);
        return body.toString();
    }

    private void printHeaders(Buffer buffer, ParsedMessage message, View view) {
        for (Header header : message.headers()) {
            if (view == View.USUAL && !USUAL_HEADERS.contains(header.name().toLowerCase(Locale.ROOT))) continue;
            buffer.insert(pages.styled(header.name() + ":", NAME_FACE));
            buffer.insert(" " + header.value() + "\n");
        }
        buffer.insert("\n");
    }

    private String printPart(Buffer buffer, Part part, int number) {
        String text = part.text();
        if (text == null || !part.fileName().isEmpty()) {
            insertTextButton(
                    lisp,
                    LispString.of("[" + number + ". " + part.type() + "; " + SafeText.fileName(part.fileName()) + ", "
                            + part.content().length + " bytes]"),
                    lisp.intern("action"),
                    lisp.intern("gnus-article-save-part"),
                    lisp.intern("button-data"),
                    (long) number,
                    lisp.intern("follow-link"),
                    T);
            buffer.insert("\n");
        }
        if (text == null) return "";
        long start = buffer.point();
        if (part.isHtml()) buffer.insert(html.get().render(text, ""));
        else buffer.insert(text);
        if (buffer.charBefore(buffer.point()) != '\n') buffer.insert("\n");
        for (long line = start; line < buffer.end(); line = buffer.lineEnd(line) + 1) {
            lisp.pollQuit();
            if (buffer.charAfter(line) == '>')
                putTextProperty(lisp, line, buffer.lineEnd(line), lisp.intern("face"), lisp.intern(CITE_FACE));
        }
        return buffer.text(start, buffer.end());
    }

    /** Below the summary, which keeps a quarter of its window. */
    private void display(Summary summary, Buffer buffer) {
        Window above = windows.showing(summary.buffer);
        if (window() == null && above != null && windowTotalHeight(lisp, above) >= 12)
            setWindowBuffer(
                    lisp, splitWindow(lisp, above, (long) Math.max(5, windowTotalHeight(lisp, above) / 4)), buffer);
        else displayBuffer(lisp, buffer);
        Window window = window();
        if (window == null) return;
        setWindowStart(lisp, window, 1L);
        setWindowPoint(lisp, window, 1L);
    }
}
