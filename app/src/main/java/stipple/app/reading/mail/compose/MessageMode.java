package stipple.app.reading.mail.compose;

import static stipple.core.buffer.primitives.PointMotion_Calls.beginningOfLine;
import static stipple.core.buffer.search.BufferSearches_Calls.reSearchForward;
import static stipple.core.buffer.search.RegexpText_Calls.regexpQuote;
import static stipple.core.edit.fill.AutoFilling_Calls.autoFillMode;
import static stipple.core.edit.fill.AutoFilling_Calls.doAutoFill;
import static stipple.core.edit.indent.TabCommands_Calls.indentRelative;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;

import java.util.Set;
import java.util.regex.Pattern;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;

/** The mode in which mail and news are written. */
@Feature("message")
@Provides
final class MessageMode {
    /** The column at which a message is filled as you type, or nil for no filling. */
    @Defvar("72")
    static final String FILL_COLUMN = "message-fill-column";

    /** The name of a header. */
    @Defface("((t :inherit font-lock-keyword-face))")
    static final String NAME = "message-header-name";

    /** The recipients. */
    @Defface("((t :inherit font-lock-function-name-face))")
    static final String TO = "message-header-to";

    /** The subject. */
    @Defface("((t :weight bold))")
    static final String SUBJECT = "message-header-subject";

    /** The line after the headers. */
    @Defface("((t :inherit shadow))")
    static final String SEPARATOR = "message-separator";

    /** Quoted text. */
    @Defface("((t :inherit font-lock-comment-face))")
    static final String CITED = "message-cited-text-1";

    /** The tag of an attachment. */
    @Defface("((t :inherit font-lock-constant-face))")
    static final String TAG = "message-mml";

    private static final String KEYWORDS = """
            ((message--match-header (1 'message-header-name) (2 'message-header-to nil t) (3 'message-header-subject nil t))
             ("^>.*" 0 'message-cited-text-1)
             ("<#/?\\\\(?:part\\\\|secure\\\\)[^>\\n]*>" 0 'message-mml t))""";
    private static final Set<String> YANKS =
            Set.of("yank", "yank-pop", "xterm-paste", "mouse-yank-primary", "mouse-yank-at-click");
    private static final String HEADER = "^\\([!-9;-~]+:\\)\\(?:\\(?2:.*@.*\\)\\|\\(?3:.*\\)\\)";

    private static final String MENU = """
            ("Message"
             ["Send" message-send-and-exit] ["Send and Keep Editing" message-send]
             ["Save as a Draft" message-save-draft] ["Postpone" message-dont-send] ["Discard" message-kill-buffer]
             "--"
             ["Attach a File..." mml-attach-file] ["Attach a Buffer..." mml-attach-buffer]
             ["Quote the Original" message-yank-original] ["Insert the Signature" message-insert-signature]
             ["Elide the Region" message-elide-region :active mark-active]
             ("Go To"
              ["To" message-goto-to] ["Cc" message-goto-cc] ["Bcc" message-goto-bcc] ["Subject" message-goto-subject]
              ["Newsgroups" message-goto-newsgroups] ["Body" message-goto-body] ["Signature" message-goto-signature])
             ("Security"
              ["Sign" mml-secure-message-sign] ["Encrypt" mml-secure-message-encrypt]
              ["Sign and Encrypt" mml-secure-message-sign-encrypt] ["Neither" mml-unsecure-message]))""";

    private final Lisp lisp;
    private final Caret caret;
    private final HeaderLines headers;

    MessageMode(Lisp lisp, Caret caret, HeaderLines headers) {
        this.lisp = lisp;
        this.caret = caret;
        this.headers = headers;
    }

    /** Write mail or news. C-c C-c sends, C-c C-a attaches a file, C-c C-d keeps a draft and C-c C-k discards. */
    @MajorMode(value = "Message", parent = "text-mode", menu = MENU, map = "C-c ? = describe-mode")
    void messageMode() {
        String separator = regexpQuote(lisp, lisp.textValue(HeaderLines.SEPARATOR)) + "$";
        Object separatorLine = list("^" + separator, 0L, list(lisp.intern("quote"), lisp.intern(SEPARATOR)));
        lisp.setLocal("font-lock-defaults", list(cons(separatorLine, lisp.read(KEYWORDS)), T));
        String between = separator + "\\|[> \t\f]*$\\|-- $\\|<#/?\\(?:part\\|secure\\)\\|[^>\n].* writes:$";
        lisp.setLocal("paragraph-separate", between);
        lisp.setLocal("paragraph-start", between);
        addHook(lisp, lisp.intern("post-command-hook"), lisp.intern("message--fold-yanked"), NIL, true);
        lisp.setLocal("fill-paragraph-function", lisp.intern("message-fill-paragraph"));
        lisp.setLocal("normal-auto-fill-function", lisp.intern("message-do-auto-fill"));
        if (lisp.isTrue(FILL_COLUMN)) lisp.setLocal("fill-column", lisp.value(FILL_COLUMN));
        if (lisp.isTrue(FILL_COLUMN) || lisp.isTrue("auto-fill-function")) autoFillMode(lisp, 1L);
    }

    /** Indent the further lines of text that has just been yanked into a header, so that they stay in it. */
    @Defun("message--fold-yanked")
    void foldYanked() {
        Buffer buffer = caret.buffer();
        if (!YANKS.contains(lisp.value("this-command").toString())
                || buffer.mark().buffer() == null) return;
        long mark = buffer.clamp(buffer.mark().position());
        long from = Math.min(mark, caret.point());
        if (from == buffer.lineStart(from) || from >= headers.end()) return;
        for (long at = buffer.lineStart(Math.max(mark, caret.point())); at > from; at = buffer.lineStart(at - 1)) {
            boolean isAtPoint = at == caret.point();
            if (buffer.charAfter(at) == ' ' || buffer.charAfter(at) == '\t') continue;
            buffer.replace(at, at, " ");
            if (isAtPoint) caret.goTo(at + 1);
        }
    }

    /** Find the next header before LIMIT, for font-lock. */
    @Defun("message--match-header")
    boolean matchHeader(long limit) {
        long end = Math.min(limit, headers.end());
        return caret.point() < end && toLisp(reSearchForward(lisp, HEADER, end, T)) != NIL;
    }

    /** Return t if point is in the message's body. */
    @Defun
    boolean messageInBodyP() {
        return caret.point() >= headers.bodyStart();
    }

    /** Break a long line of the body. A header or a tag is never broken. */
    @Defun
    void messageDoAutoFill() {
        if (MessageMode_Calls.messageInBodyP(lisp)
                && !caret.buffer().text(caret.lineStart(), caret.lineEnd()).startsWith("<#")) doAutoFill(lisp);
    }

    /** In a header, fold it with indented lines and return t. In the body return nil, which fills as usual. */
    @Defun
    boolean messageFillParagraph(Object... ignored) {
        if (MessageMode_Calls.messageInBodyP(lisp)) return false;
        Buffer buffer = caret.buffer();
        if (caret.point() >= headers.end()) return true;
        long start = buffer.begin();
        while (headers.after(start) <= caret.point()) start = headers.after(start);
        long end = headers.after(start) - 1;
        String line = buffer.text(start, end).replaceAll("\n[ \t]+", " ");
        buffer.replace(
                start, end, jakarta.mail.internet.MimeUtility.fold(0, line).replace("\r", ""));
        return true;
    }

    /** Move to the start of the line, or on a header first to the start of its value. COUNT is as for `beginning-of-line'. */
    @Command(value = "^p", keys = "message-mode-map: C-a")
    void messageBeginningOfLine(@Opt(1) long count) {
        long from = caret.point();
        beginningOfLine(lisp, count);
        java.util.regex.Matcher name =
                Pattern.compile("[!-9;-~]+: *").matcher(caret.buffer().text(caret.point(), caret.lineEnd()));
        if (!MessageMode_Calls.messageInBodyP(lisp) && name.lookingAt() && from != caret.point() + name.end())
            caret.goTo(caret.point() + name.end());
    }

    /** In the headers, go to the next one that is empty, or else to the body. In the body, indent. */
    @Command(keys = "message-mode-map: TAB")
    void messageTab() {
        if (MessageMode_Calls.messageInBodyP(lisp)) {
            indentRelative(lisp);
            return;
        }
        long empty = headers.firstLine(headers.after(caret.point()), line -> line.matches("[!-9;-~]+: *"));
        caret.goTo(empty < headers.end() ? caret.buffer().lineEnd(empty) : headers.bodyStart());
    }

    /** Go to the start of the body, and return that position. */
    @Command(keys = "message-mode-map: C-c C-b")
    long messageGotoBody() {
        caret.goTo(headers.bodyStart());
        return caret.point();
    }

    /** Go to the To header, which is added if it is missing. */
    @Command(keys = "message-mode-map: C-c C-f C-t")
    void messageGotoTo() {
        headers.visit("To");
    }

    /** Go to the Cc header, which is added if it is missing. */
    @Command(keys = "message-mode-map: C-c C-f C-c")
    void messageGotoCc() {
        headers.visit("Cc", "To");
    }

    /** Go to the Bcc header, which is added if it is missing. */
    @Command(keys = "message-mode-map: C-c C-f C-b")
    void messageGotoBcc() {
        headers.visit("Bcc", "Cc", "To");
    }

    /** Go to the Fcc header, which is added if it is missing. */
    @Command(keys = "message-mode-map: C-c C-f C-w")
    void messageGotoFcc() {
        headers.visit("Fcc", "To", "Newsgroups");
    }

    /** Go to the Subject header, which is added if it is missing. */
    @Command(keys = "message-mode-map: C-c C-f C-s")
    void messageGotoSubject() {
        headers.visit("Subject");
    }

    /** Go to the From header, which is added if it is missing. */
    @Command(keys = "message-mode-map: C-c C-f C-o")
    void messageGotoFrom() {
        headers.visit("From");
    }

    /** Go to the Reply-To header, which is added if it is missing. */
    @Command(keys = "message-mode-map: C-c C-f C-r")
    void messageGotoReplyTo() {
        headers.visit("Reply-To", "Subject");
    }

    /** Go to the Newsgroups header, which is added if it is missing. */
    @Command(keys = "message-mode-map: C-c C-f C-n")
    void messageGotoNewsgroups() {
        headers.visit("Newsgroups");
    }

    /** Go to the Followup-To header, which is added if it is missing. */
    @Command(keys = "message-mode-map: C-c C-f C-f")
    void messageGotoFollowupTo() {
        headers.visit("Followup-To", "Newsgroups");
    }

    /** Go to the Mail-Followup-To header, which is added if it is missing. */
    @Command(keys = "message-mode-map: C-c C-f RET")
    void messageGotoMailFollowupTo() {
        headers.visit("Mail-Followup-To", "Subject");
    }

    /** Go to the Keywords header, which is added if it is missing. */
    @Command(keys = "message-mode-map: C-c C-f C-k")
    void messageGotoKeywords() {
        headers.visit("Keywords", "Subject");
    }

    /** Go to the Summary header, which is added if it is missing. */
    @Command(keys = "message-mode-map: C-c C-f C-u")
    void messageGotoSummary() {
        headers.visit("Summary", "Subject");
    }

    /** Go to the Distribution header, which is added if it is missing. */
    @Command(keys = "message-mode-map: C-c C-f C-d")
    void messageGotoDistribution() {
        headers.visit("Distribution");
    }
}
