package stipple.app.reading.mail.compose;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.getBuffer;
import static stipple.core.edit.fill.FillCommands_Calls.fillRegion;
import static stipple.core.edit.kill.KillRing_Calls.killRegion;
import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.as;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;

/** Commands for the text of a message: quoting and the signature. */
@Feature("message")
final class BodyCommands {
    /** What ends your messages: a string, a function or a form that gives one, t for `message-signature-file', or nil. */
    @Defvar("t")
    static final String SIGNATURE = "message-signature";

    /** The file that holds your signature. */
    @Defvar("\"~/.signature\"")
    static final String SIGNATURE_FILE = "message-signature-file";

    /** What is put before each quoted line. */
    @Defvar("\"> \"")
    static final String PREFIX = "message-yank-prefix";

    /** What stands for text that `message-elide-region' took out. */
    @Defvar("\"\\n[...]\\n\\n\"")
    static final String ELLIPSIS = "message-elide-ellipsis";

    private static final String DASHES = "-- ";

    private final Lisp lisp;
    private final Caret caret;
    private final HeaderLines headers;
    private final FileSystems files;
    private final FileNames names;

    BodyCommands(Lisp lisp, Caret caret, HeaderLines headers, FileSystems files, FileNames names) {
        this.lisp = lisp;
        this.caret = caret;
        this.headers = headers;
        this.files = files;
        this.names = names;
    }

    private String signature(boolean force) {
        Object given = lisp.value(SIGNATURE);
        if (given != NIL && lisp.isFunction(given)) given = lisp.funcall(given);
        else if (given instanceof Cons) given = lisp.eval(given);
        if (given instanceof LispString text) return text.toString();
        if ((given == NIL && !force) || !lisp.isTrue(SIGNATURE_FILE)) return "";
        String file = names.expand(lisp.textValue(SIGNATURE_FILE));
        try {
            return files.isRegular(file) ? new String(files.read(file), StandardCharsets.UTF_8) : "";
        } catch (IOException failure) {
            throw FileErrors.of("Reading signature", failure, file);
        }
    }

    /** Put your signature at the end of the message. With FORCE, do so even if `message-signature' is nil. */
    @Command(value = "*p", keys = "message-mode-map: C-c C-w")
    void messageInsertSignature(@Opt boolean force) {
        String text = signature(force);
        if (text.isEmpty()) return;
        long point = caret.point();
        caret.goTo(caret.pointMax());
        caret.insert((caret.atLineStart() ? "\n" : "\n\n") + DASHES + "\n" + text + (text.endsWith("\n") ? "" : "\n"));
        caret.goTo(point);
    }

    private long signatureStart() {
        return headers.firstLine(headers.bodyStart(), DASHES::equals);
    }

    /** Go to the signature, or to the end if there is none. */
    @Command(keys = "message-mode-map: C-c TAB")
    void messageGotoSignature() {
        caret.goTo(caret.buffer().clamp(signatureStart() + DASHES.length() + 1));
    }

    /** Kill the text from point up to the signature. */
    @Command(value = "*", keys = "message-mode-map: C-c C-z")
    void messageKillToSignature() {
        long end = signatureStart() < caret.pointMax() ? signatureStart() - 1 : caret.pointMax();
        if (end > caret.point()) killRegion(lisp, Math.max(caret.point(), Math.min(end, headers.bodyStart())), end);
    }

    /** Kill the text from START to END, and leave `message-elide-ellipsis' in its place. */
    @Command(value = "*r", keys = "message-mode-map: C-c C-e")
    void messageElideRegion(long start, long end) {
        killRegion(lisp, start, end);
        caret.insert(lisp.textValue(ELLIPSIS));
    }

    /** Insert the message that is being answered, quoted. With a prefix argument PLAIN, leave out the quote marks. */
    @Command(value = "*P", keys = "message-mode-map: C-c C-y")
    void messageYankOriginal(@Opt boolean plain) {
        Original original = Draft.of(caret.buffer()).original;
        if (original == null) throw LispError.userError("This message is not a reply");
        quote(original.author() + " writes:\n\n", original.text(), plain ? "" : lisp.textValue(PREFIX));
    }

    /** Insert the text of BUFFER, quoted. */
    @Command(value = "*bYank buffer: ", keys = "message-mode-map: C-c C-M-y")
    void messageYankBuffer(Object buffer) {
        quote(
                "",
                as(Buffer.class, "bufferp", toLisp(getBuffer(lisp, buffer)))
                        .rope()
                        .toString(),
                lisp.textValue(PREFIX));
    }

    private void quote(String heading, String text, String prefix) {
        caret.goTo(Math.max(caret.point(), headers.bodyStart()));
        long start = caret.point();
        String lines = text.stripTrailing()
                .lines()
                .map(line -> (line.isEmpty() || line.startsWith(">") ? prefix.stripTrailing() : prefix) + line + "\n")
                .collect(Collectors.joining());
        caret.insert(Mml.quoted(heading + lines));
        pushMark(lisp, caret.point(), true);
        caret.goTo(start);
    }

    /** Fill the paragraphs of the body, up to the signature. */
    @Command(value = "*", keys = "message-mode-map: C-c C-q")
    void messageFillYankedMessage() {
        fillRegion(lisp, headers.bodyStart(), signatureStart());
    }

    /** Break a quoted paragraph at point, to write an answer between its halves. */
    @Command(value = "*", keys = "message-mode-map: M-RET")
    void messageNewlineAndReformat() {
        if (caret.point() < headers.bodyStart()) {
            caret.insert("\n ");
            return;
        }
        String marks = caret.buffer().text(caret.lineStart(), caret.point()).replaceFirst("(?s)[^> ].*", "");
        caret.delete(caret.skipBackward(caret.point(), " "), caret.skipForward(caret.point(), " "));
        caret.insert("\n\n");
        long answer = caret.point();
        caret.insert(caret.atLineEnd() ? "\n" : "\n\n" + marks);
        caret.goTo(answer);
    }
}
