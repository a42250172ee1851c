package stipple.app.reading.mail.compose;

import static stipple.app.reading.mail.compose.Drafts_Calls.messageSaveDraft;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.renameBuffer;
import static stipple.core.buffer.primitives.BufferState_Calls.setBufferModifiedP;
import static stipple.core.buffer.primitives.BufferVariables_Calls.bufferLocalVariables;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.WindowHistory_Calls.buryBuffer;
import static stipple.core.window.WindowQuitting_Calls.quitWindowsOn;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.Failures;
import stipple.core.loop.Waiter;

/** Sends the message in the current buffer, or leaves it. */
@Feature("message")
final class Sending {
    /** The function that sends mail: `smtpmail-send-it', `sendmail-send-it' or your own. Nil means SMTP, if a server is set. */
    @Defvar
    static final String MAIL_FUNCTION = "send-mail-function";

    /** If non-nil, this is used in place of `send-mail-function'. It is called in a buffer with the encoded message. */
    @Defvar
    static final String OWN_MAIL_FUNCTION = "message-send-mail-function";

    /** The function that posts. It is called in a buffer with the encoded message. */
    @Defvar("message-send-news")
    static final String NEWS_FUNCTION = "message-send-news-function";

    /** Functions run in a message before it is sent. */
    @Defvar
    static final String SEND_HOOK = "message-send-hook";

    /** Functions run in a message once it has been sent. */
    @Defvar
    static final String SENT_HOOK = "message-sent-hook";

    /** Non-nil means that C-c C-c kills a message's buffer once it has been sent. */
    @Defvar
    static final String KILL_ON_EXIT = "message-kill-buffer-on-exit";

    /** Non-nil means to ask before sending. */
    @Defvar
    static final String CONFIRM = "message-confirm-send";

    private static final String READ_ONLY = "buffer-read-only";
    private static final Pattern SETTING = Pattern.compile("(?:smtpmail|sendmail|message|mail|user|gnus|gnutls)-.*");

    private final Lisp lisp;
    private final Buffers buffers;
    private final Prompts prompts;
    private final Waiter waiter;
    private final Failures failures;
    private final HeaderLines lines;
    private final Drafts drafts;
    private final Composing composing;
    private final MessageEncoder encoder;
    private final Deliveries deliveries;
    private final SentCopies copies;
    private int underWay;

    Sending(
            Lisp lisp,
            Buffers buffers,
            Prompts prompts,
            Waiter waiter,
            Failures failures,
            HeaderLines lines,
            Drafts drafts,
            Composing composing,
            MessageEncoder encoder,
            Deliveries deliveries,
            SentCopies copies) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.prompts = prompts;
        this.waiter = waiter;
        this.failures = failures;
        this.lines = lines;
        this.drafts = drafts;
        this.composing = composing;
        this.encoder = encoder;
        this.deliveries = deliveries;
        this.copies = copies;
    }

    /** Send the message, and stay in its buffer. It goes in the background; if that fails, it is kept as a draft. */
    @Command(keys = "message-mode-map: C-c C-s")
    boolean messageSend() {
        send(false);
        return true;
    }

    /** Send the message, and leave its buffer. It goes in the background; if that fails, it is kept as a draft. */
    @Command(keys = "message-mode-map: C-c C-c")
    void messageSendAndExit() {
        send(true);
    }

    private Draft idleDraft() {
        Draft draft = Draft.of(buffers.current());
        if (draft.isBeingSent) throw LispError.userError("This message is being sent");
        return draft;
    }

    private void send(boolean exits) {
        Buffer buffer = buffers.current();
        Draft draft = idleDraft();
        if (draft.wasSent
                ? !prompts.yOrNP("This message has been sent; send it again? ")
                : lisp.isTrue(CONFIRM) && !prompts.yOrNP("Send the message? "))
            throw LispError.userError("The message was not sent");
        lisp.runHook(SEND_HOOK);
        MessageText message = lines.message().withDefault("From", composing.sender());
        if (message.get("To", "Cc", "Bcc", "Newsgroups").isEmpty())
            throw LispError.userError("The message has no recipient");
        // A disk that is full must not stop the mail: the buffer still has it.
        boolean isSaved = lisp.isTrue(Drafts.DIRECTORY) && lisp.succeeds("file-error", () -> drafts.save(buffer));
        String encoded = encoder.encode(message);
        AtomicBoolean isMailed = new AtomicBoolean();
        List<Deliveries.Job> jobs = jobs(message, encoded, isMailed);
        List<Optional<String>> outcome = new ArrayList<>();
        boolean waits = lisp.isTrue("noninteractive");
        deliveries.start(jobs, problem -> {
            outcome.add(problem);
            underWay--;
            draft.isBeingSent = false;
            draft.mailed = problem.isPresent() && isMailed.get() ? message : null;
            if (buffer.isLive()) buffer.setLocal(READ_ONLY, NIL);
            failures.reporting("After sending: ", () -> {
                if (problem.isEmpty()) sent(buffer, draft, message, encoded, exits);
                else if (!waits) failed(buffer, draft, problem.get(), isSaved);
            });
        });
        underWay++;
        draft.isBeingSent = true;
        buffer.setLocal(READ_ONLY, T);
        addHook(lisp, lisp.intern("kill-emacs-query-functions"), lisp.intern("message--may-exit"));
        lisp.message("Sending...");
        if (waits) {
            waiter.until(Waiter.FOREVER, () -> !outcome.isEmpty());
            if (outcome.get(0).isPresent())
                throw LispError.error("Sending failed: " + outcome.get(0).get());
        }
        if (exits) leave(buffer, draft);
    }

    private List<Deliveries.Job> jobs(MessageText message, String encoded, AtomicBoolean isMailed) {
        List<Deliveries.Job> jobs = new ArrayList<>();
        if (!message.get("To", "Cc", "Bcc").isEmpty()) {
            Object function = lisp.value(lisp.isTrue(OWN_MAIL_FUNCTION) ? OWN_MAIL_FUNCTION : MAIL_FUNCTION);
            if (!message.equals(Draft.of(buffers.current()).mailed))
                jobs.addAll(handOver(function == NIL ? lisp.intern("smtpmail-send-it") : function, encoded));
            jobs.add(() -> isMailed.set(true));
        }
        if (!message.get("Newsgroups").isEmpty()) jobs.addAll(handOver(lisp.value(NEWS_FUNCTION), encoded));
        return jobs;
    }

    /** Calls a send function as Emacs does: in a copy that is encoded, but still has the separator. */
    private List<Deliveries.Job> handOver(Object function, String encoded) {
        List<Object> locals = toList(toLisp(bufferLocalVariables(lisp)));
        Buffer copy = buffers.generate(" *message being sent*");
        try (Restore current = buffers.select(copy)) {
            for (Object local : locals)
                if (local instanceof Cons pair
                        && SETTING.matcher(symbolName(pair.car)).matches())
                    copy.setLocal(symbolName(pair.car), pair.cdr);
            int end = encoded.indexOf("\n\n") + 1;
            copy.insert(encoded.substring(0, end) + lisp.textValue(HeaderLines.SEPARATOR) + encoded.substring(end));
            return deliveries.collect(() -> lisp.funcall(function));
        } finally {
            killBuffer(lisp, copy);
        }
    }

    private void sent(Buffer buffer, Draft draft, MessageText message, String encoded, boolean exits) {
        draft.wasSent = true;
        lisp.message("Sending...done");
        copies.write(message, encoded);
        drafts.remove(draft);
        for (Object action : toList(draft.sendActions)) lisp.funcall(car(action), toArray(cdr(action)));
        if (!buffer.isLive()) return;
        try (Restore current = buffers.select(buffer)) {
            if (buffer.name().startsWith("*unsent "))
                renameBuffer(lisp, "*" + buffer.name().substring("*un".length()), true);
            lisp.runHook(SENT_HOOK);
            setBufferModifiedP(lisp, NIL);
            buffer.setLocal("buffer-auto-save-file-name", NIL);
            if (exits && lisp.isTrue(KILL_ON_EXIT)) killBuffer(lisp, buffer);
        }
    }

    private void failed(Buffer buffer, Draft draft, String problem, boolean isSaved) {
        if (buffer.isLive()) displayBuffer(lisp, buffer);
        lisp.message((draft.mailed == null ? "Sending failed: " : "Mailed, but posting failed: ")
                + problem
                + (isSaved ? " (kept as a draft)" : ""));
    }

    private void leave(Buffer buffer, Draft draft) {
        if (buffer.isLive()) {
            quitWindowsOn(lisp, buffer);
            buryBuffer(lisp, buffer);
        }
        if (draft.returnAction != NIL) lisp.funcall(car(draft.returnAction), toArray(cdr(draft.returnAction)));
    }

    /** Return t unless a message is on its way and the user would rather wait. */
    @Defun("message--may-exit")
    boolean mayExit() {
        return underWay == 0 || prompts.yesOrNoP("A message is still being sent; exit anyway? ");
    }

    /** Save the message as a draft, and leave it for later. */
    @Command(keys = "message-mode-map: C-c C-d")
    void messageDontSend() {
        Draft draft = idleDraft();
        if (lisp.isTrue(Drafts.DIRECTORY)) messageSaveDraft(lisp);
        leave(buffers.current(), draft);
    }

    /** Discard the message and its draft, after asking if that loses anything. */
    @Command(keys = "message-mode-map: C-c C-k")
    void messageKillBuffer() {
        Buffer buffer = buffers.current();
        Draft draft = idleDraft();
        if ((buffer.isModified() || drafts.exists(draft)) && !prompts.yesOrNoP("Discard this message? ")) return;
        leave(buffer, draft);
        if (killBuffer(lisp, buffer)) drafts.remove(draft);
    }
}
