package stipple.app.reading.mail.compose;

import static stipple.app.reading.mail.compose.BodyCommands_Calls.messageInsertSignature;
import static stipple.app.reading.mail.compose.MessageMode_Calls.messageGotoBody;
import static stipple.app.reading.mail.compose.MessageMode_Calls.messageMode;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.buffer.primitives.BufferState_Calls.setBufferModifiedP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stipple.app.reading.mail.compose.MessageText.Header;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextEncoder;

/** Starts new messages. */
@Feature("message")
final class Composing {
    /** Functions run in a new message, once its headers and signature are there. */
    @Defvar
    static final String SETUP_HOOK = "message-setup-hook";

    /** Header lines for every new message. */
    @Defvar("\"\"")
    static final String DEFAULT_HEADERS = "message-default-headers";

    /** Header lines for every new mail. */
    @Defvar("\"\"")
    static final String MAIL_HEADERS = "message-default-mail-headers";

    /** Header lines for every new posting. */
    @Defvar("\"\"")
    static final String NEWS_HEADERS = "message-default-news-headers";

    /** A link may not set others, such as Fcc, which writes a file. */
    private static final List<String> LINK_HEADERS = List.of("To", "Cc", "Bcc", "Subject", "In-Reply-To", "References");

    private final Lisp lisp;
    private final Buffers buffers;
    private final HeaderLines lines;
    private final Drafts drafts;

    Composing(Lisp lisp, Buffers buffers, HeaderLines lines, Drafts drafts) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.lines = lines;
        this.drafts = drafts;
    }

    String sender() {
        return Mailboxes.typed(lisp.textValue("user-full-name"), lisp.textValue("user-mail-address"));
    }

    /** Shows a new message by the function, or in this window for nil. Point is at the first thing to fill in. */
    Buffer start(String kind, List<Header> given, String body, Object switcher, @Nullable Original original) {
        MessageText message = new MessageText(given, "").withDefault("From", sender());
        String usual = lisp.textValue(DEFAULT_HEADERS) + "\n"
                + lisp.textValue(given.get(0).is("Newsgroups") ? NEWS_HEADERS : MAIL_HEADERS);
        String head = Stream.concat(message.headers().stream(), MessageText.headersOf(usual).stream())
                .map(Header::line)
                .collect(Collectors.joining());
        String whom = given.get(0).value().replaceFirst(" *[<,@].*", "").replace("\"", "");
        Buffer buffer = buffers.generate("*unsent " + kind + (whom.isEmpty() ? "" : " to " + whom) + "*");
        if (switcher == NIL) switchToBuffer(lisp, buffer);
        else lisp.funcall(switcher, buffer);
        buffers.setCurrent(buffer);
        buffer.insert(head + lisp.textValue(HeaderLines.SEPARATOR) + "\n" + body);
        messageMode(lisp);
        Draft.of(buffer).original = original;
        messageInsertSignature(lisp);
        messageGotoBody(lisp);
        lisp.runHook(SETUP_HOOK);
        given.stream()
                .filter(header -> header.value().isEmpty())
                .findFirst()
                .ifPresent(header -> lines.visit(header.name()));
        drafts.protect(buffer);
        buffer.setLocal("buffer-undo-list", NIL);
        setBufferModifiedP(lisp, NIL);
        return buffer;
    }

    /**
     * Start writing a mail to TO about SUBJECT. OTHER-HEADERS is an alist of names and values. With RESUME, go back to an
     * unsent message if there is one. SWITCH-FUNCTION shows the buffer. YANK-ACTION, a list (FUNCTION ARGUMENT...),
     * inserts the text that C-c C-y quotes. SEND-ACTIONS, a list of such lists, are called once the mail has been sent,
     * and RETURN-ACTION when you leave it.
     */
    @Command(
            name = {"compose-mail", "message-mail"},
            value = "i\ni\ni\nP",
            keys = "C-x m")
    void composeMail(
            @Nullable String to,
            @Nullable String subject,
            Object otherHeaders,
            boolean resume,
            Object switchFunction,
            Object yankAction,
            Object sendActions,
            Object returnAction) {
        for (Buffer buffer : resume ? buffers.all() : List.<Buffer>of()) {
            if (!buffer.name().startsWith("*unsent ")) continue;
            if (switchFunction == NIL) switchToBuffer(lisp, buffer);
            else lisp.funcall(switchFunction, buffer);
            return;
        }
        List<Header> headers = new ArrayList<>(List.of(new Header("To", to == null ? "" : to)));
        for (Object other : toList(otherHeaders))
            if (cdr(other) != NIL)
                headers.add(new Header(
                        car(other) instanceof Symbol name ? name.name() : toText(car(other)), toText(cdr(other))));
        headers.add(new Header("Subject", subject == null ? "" : subject));
        Draft draft =
                Draft.of(start("mail", headers, "", switchFunction, yankAction == NIL ? null : yanked(yankAction)));
        draft.sendActions = sendActions;
        draft.returnAction = returnAction;
    }

    private Original yanked(Object action) {
        Buffer scratch = buffers.generate(" *original*");
        try (Restore current = buffers.select(scratch)) {
            if (action instanceof Buffer source) scratch.insert(source.rope());
            else lisp.funcall(car(action), toArray(cdr(action)));
            return Original.parse(TextEncoder.encode(scratch.rope(), Coding.UTF_8_UNIX), null);
        } finally {
            killBuffer(lisp, scratch);
        }
    }

    /** Start writing a mail in another window. TO, SUBJECT, OTHER-HEADERS and RESUME are as for `compose-mail'. */
    @Command(
            name = {"compose-mail-other-window", "message-mail-other-window"},
            value = "i\ni\ni\nP",
            keys = "C-x 4 m")
    void composeMailOtherWindow(@Nullable String to, @Nullable String subject, Object otherHeaders, boolean resume) {
        Composing_Calls.composeMail(
                lisp, to, subject, otherHeaders, resume, lisp.intern("switch-to-buffer-other-window"));
    }

    /** Start writing a mail in another frame. TO, SUBJECT, OTHER-HEADERS and RESUME are as for `compose-mail'. */
    @Command(
            name = {"compose-mail-other-frame", "message-mail-other-frame"},
            value = "i\ni\ni\nP",
            keys = "C-x 5 m")
    void composeMailOtherFrame(@Nullable String to, @Nullable String subject, Object otherHeaders, boolean resume) {
        Composing_Calls.composeMail(
                lisp, to, subject, otherHeaders, resume, lisp.intern("switch-to-buffer-other-frame"));
    }

    /** Start writing a posting to NEWSGROUPS about SUBJECT. */
    @Command
    void messageNews(@Nullable String newsgroups, @Nullable String subject) {
        start(
                "posting",
                List.of(
                        new Header("Newsgroups", newsgroups == null ? "" : newsgroups),
                        new Header("Subject", subject == null ? "" : subject)),
                "",
                NIL,
                null);
    }

    /** Start writing the mail that the mailto: URL describes. It can set the recipients, the subject and the text. */
    @Command("sMailto URL: ")
    @Feature("browse-url")
    void browseUrlMail(String url, Object... ignored) {
        Map<String, String> fields = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (String field : ("to=" + url.replaceFirst("(?i)^mailto:", "").replaceFirst("\\?", "&")).split("&", -1)) {
            String[] pair = field.split("=", 2);
            if (pair.length == 2 && !pair[1].isEmpty())
                fields.merge(pair[0], unescaped(pair[1]), (one, other) -> one + ", " + other);
        }
        fields.putIfAbsent("To", "");
        fields.putIfAbsent("Subject", "");
        List<Header> headers = LINK_HEADERS.stream()
                .filter(fields::containsKey)
                .map(name -> new Header(name, fields.getOrDefault(name, "")))
                .toList();
        start("mail", headers, Mml.quoted(fields.getOrDefault("body", "").replace("\r\n", "\n")), NIL, null);
    }

    private static String unescaped(String text) {
        return URLDecoder.decode(
                text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
    }
}
