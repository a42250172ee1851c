package stipple.app.reading.mail.compose;

import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** An encoded message as a send function finds it: its addresses, and its text without the separator and Bcc. */
record Outgoing(String sender, List<String> recipients, String text) {
    static Outgoing in(Lisp lisp, Buffer buffer) {
        String all = buffer.rope().toString();
        String separator = lisp.textValue(HeaderLines.SEPARATOR);
        MessageText message = MessageText.parse(all, separator);
        String head = all.substring(0, ("\n" + all + "\n").indexOf("\n" + separator + "\n"));
        List<String> from = Mailboxes.bare(message.get("From"));
        return new Outgoing(
                from.isEmpty() ? lisp.textValue("user-mail-address") : from.get(0),
                Mailboxes.bare(message.get("To", "Cc", "Bcc")),
                MessageEncoder.without(head + "\n" + message.body(), "Bcc|Fcc"));
    }

    static Outgoing mailIn(Lisp lisp, Buffer buffer) {
        Outgoing mail = in(lisp, buffer);
        if (mail.recipients.isEmpty()) throw LispError.userError("The message has no recipient");
        return mail;
    }
}
