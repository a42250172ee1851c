package stipple.app.reading.mail.compose;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.getBuffer;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.toText;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Prompts;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;

/** Commands that write the tags for attachments, signing and encrypting. */
@Feature("mml")
@Provides(also = "mml-sec")
final class MmlCommands {
    private final Lisp lisp;
    private final Caret caret;
    private final HeaderLines headers;
    private final FileNames names;
    private final Prompts prompts;

    MmlCommands(Lisp lisp, Caret caret, HeaderLines headers, FileNames names, Prompts prompts) {
        this.lisp = lisp;
        this.caret = caret;
        this.headers = headers;
        this.names = names;
        this.prompts = prompts;
    }

    List<Object> readAttachment() {
        Object file = prompts.readFileName(LispString.of("Attach file: "), NIL, NIL, T);
        return List.of(
                file,
                ask("Content type", MimeParts.typeOf(toText(file))),
                prompts.readString(LispString.of("One line description: ")),
                ask("Disposition", "attachment"));
    }

    private Object ask(String what, String usual) {
        Object answer = prompts.readString(LispString.of(what + " (default " + usual + "): "));
        return toText(answer).isEmpty() ? LispString.of(usual) : answer;
    }

    /** Attach FILE, which is read when the message is sent. TYPE is its MIME type, and DISPOSITION "attachment" or "inline". */
    @Command(
            value = "*",
            reader = "readAttachment",
            keys = {"message-mode-map: C-c C-a", "message-mode-map: C-c RET f"})
    void mmlAttachFile(String file, @Nullable String type, @Nullable String description, @Nullable String disposition) {
        attach(
                type == null ? MimeParts.typeOf(file) : type,
                Mml.attribute("filename", names.expand(file)),
                description,
                disposition);
    }

    /** Attach the text of BUFFER. TYPE, DESCRIPTION and DISPOSITION are as for `mml-attach-file'. */
    @Command(value = "*bAttach buffer: ", keys = "message-mode-map: C-c RET b")
    void mmlAttachBuffer(
            Object buffer, @Nullable String type, @Nullable String description, @Nullable String disposition) {
        String name =
                as(Buffer.class, "bufferp", toLisp(getBuffer(lisp, buffer))).name();
        attach(type == null ? "text/plain" : type, Mml.attribute("buffer", name), description, disposition);
    }

    private void attach(String type, String source, @Nullable String description, @Nullable String disposition) {
        long point = caret.point();
        boolean isInHeaders = point < headers.bodyStart();
        if (isInHeaders) caret.goTo(caret.pointMax());
        caret.insert((caret.atLineStart() ? "" : "\n") + "<#part" + Mml.attribute("type", type) + source
                + Mml.attribute("disposition", disposition == null ? "attachment" : disposition)
                + Mml.attribute("description", description) + ">\n<#/part>\n");
        if (isInHeaders) caret.goTo(point);
    }

    /** Make the tags between START and END ordinary text. */
    @Command(value = "*r", keys = "message-mode-map: C-c RET q")
    void mmlQuoteRegion(long start, long end) {
        long from = Math.min(start, end);
        long to = Math.max(start, end);
        caret.buffer().checkRange(from, to);
        caret.buffer().replace(from, to, Mml.quoted(caret.buffer().text(from, to)));
    }

    private void secure(String mode) {
        MmlCommands_Calls.mmlUnsecureMessage(lisp);
        long body = headers.bodyStart();
        long point = caret.point();
        caret.buffer().replace(body, body, "<#secure method=pgpmime mode=" + mode + ">\n");
        if (point == body) caret.goTo(caret.buffer().lineEnd(body) + 1);
    }

    /** Have the message signed by gpg when it is sent. */
    @Command(
            name = {"mml-secure-message-sign", "mml-secure-message-sign-pgpmime"},
            value = "*",
            keys = {"message-mode-map: C-c RET C-s", "message-mode-map: C-c RET s p"})
    void mmlSecureMessageSign() {
        secure("sign");
    }

    /** Have the message encrypted and signed when it is sent. With a prefix argument UNSIGNED, only encrypted. */
    @Command(
            name = {"mml-secure-message-encrypt", "mml-secure-message-encrypt-pgpmime"},
            value = "*P",
            keys = {"message-mode-map: C-c RET C-c", "message-mode-map: C-c RET c p"})
    void mmlSecureMessageEncrypt(@Opt boolean unsigned) {
        secure(unsigned ? "encrypt" : "signencrypt");
    }

    /** Have the message signed and encrypted when it is sent. */
    @Command(value = "*", keys = "message-mode-map: C-c RET C-e")
    void mmlSecureMessageSignEncrypt() {
        secure("signencrypt");
    }

    /** Have the message neither signed nor encrypted. */
    @Command(value = "*", keys = "message-mode-map: C-c RET C-n")
    void mmlUnsecureMessage() {
        long at = headers.firstLine(headers.bodyStart(), line -> line.matches("<#secure[^>]*>"));
        caret.delete(at, caret.buffer().clamp(caret.buffer().lineEnd(at) + 1));
    }
}
