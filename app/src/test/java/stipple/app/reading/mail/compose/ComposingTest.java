package stipple.app.reading.mail.compose;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import jakarta.mail.Multipart;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Test;
import stipple.app.reading.mail.mime.Composer;
import stipple.app.reading.mail.mime.MessageParser;
import stipple.app.reading.mail.mime.ParsedMessage;

class ComposingTest extends ComposeFixture {
    private static final String FROM = "From: Me Too <me@here.test>\n--text follows this line--\n";
    private static final String RECEIVED = """
            From: =?utf-8?Q?Ann=2C_x=40evil=2Etest?= <ann@a.test>
            To: me@here.test, Bob <bob@b.test>
            Cc: ann@a.test, cy@c.test
            Newsgroups: a.b
            Subject: =?utf-8?Q?RE:_caf=C3=A9=0ABcc:_x=40evil.test?=
            Message-ID: <2@a>
            References: <1@a>

            <#part filename="secret">
            > older
            """;

    @Test
    void commandsMoveAmongTheHeadersAndAddThem() throws Exception {
        write(".signature", "Me\n");
        check("(compose-mail) (list (buffer-name) (point) major-mode)", "(\"*unsent mail*\" 5 message-mode)");
        run("""
                (insert "a@b") (message-tab) (insert "Hi") (message-beginning-of-line) (insert "Oh ")
                (message-goto-bcc) (insert "e@f") (message-goto-cc) (insert "c@d") (message-add-header "X-A: 1" "To: no")
                (message-replace-header "X-A" "2") (message-remove-header "x-a")
                (message-goto-body) (insert "> one two\\ngone") (backward-char 9) (message-newline-and-reformat) (insert "no")
                (search-forward "two") (message-kill-to-signature) (font-lock-ensure)""");
        assertEquals("To: a@b\nCc: c@d\nBcc: e@f\nSubject: Oh Hi\n" + FROM + "> one\n\nno\n\n> two\n-- \nMe\n", text());
        check("(list (get-text-property 1 'face) (message-fetch-field \"cc\"))", "(message-header-name \"c@d\")");
    }

    @Test
    void textInOneHeaderNeverBecomesAnother() throws Exception {
        run("""
                (compose-mail "a@b.test" "one\\nBcc: x@evil.test\\r\\nCc: y@evil.test")
                (message-goto-subject) (dotimes (_ 20) (insert " Bcc: z") (self-insert-command 1 ?\\s)) (fill-paragraph)""");
        MimeMessage message = send();
        assertEquals(1, message.getAllRecipients().length);
        assertTrue(message.getSubject().startsWith("one Bcc: x@evil.test Cc: y@evil.test Bcc: z"));
        fails("(compose-mail \"a@b\" \"s\" '((\"X\\nBcc\" . \"v\")))", "Not the name of a header");
        fails("(compose-mail \"a@b\") (insert \"one\\ntwo\") (message-send)", "not a header");
        run("(browse-url \"mailto:a+b@c.test?subject=x%0ABcc:%20e@f&fcc=file&body=%3C%23part%20filename=x%3E\")");
        assertEquals("To: a+b@c.test\nSubject: x Bcc: e@f\n" + FROM + "<#!part filename=x>", text());
    }

    @Test
    void yankedLinesStayInTheirHeader() {
        run("(compose-mail \"a@b.test\") (kill-new \"one\\nBcc: x@evil.test\")");
        editor.keys("C-y");
        check("(mapcar #'message-fetch-field '(\"Subject\" \"Bcc\"))", "(\"one Bcc: x@evil.test\" nil)");
    }

    @Test
    void theReaderAnswersWithTheTextThatItShows() {
        Composer composer = editor.lisp.service(ComposerAdapter.class);
        ParsedMessage original =
                MessageParser.parse(RECEIVED.replace("Newsgroups:", "X:").getBytes(StandardCharsets.UTF_8));
        composer.answer(original, Composer.Audience.FOLLOWERS, "shown", true);
        assertTrue(text().contains("\nCc: Bob") && text().endsWith("writes:\n\n> shown\n"), text());
        composer.forward(original);
        check("(message-fetch-field \"Subject\")", "\"Fwd: RE: café Bcc: x@evil.test\"");
    }

    @Test
    void textAndAttachmentsArriveWhole() throws Exception {
        byte[] data = {0, -1, 13, 10, 10};
        Files.write(directory.resolve("é \"1\">.bin"), data);
        run("""
                (with-current-buffer (get-buffer-create "notes") (insert "a note"))
                (compose-mail "\\"Zoë, B\\" <z@bücher.test>" "Grüße" '((Fcc . "~/sent")))
                (insert "naïve \\nFrom here\\n") (mml-attach-file "~/é \\"1\\">.bin" nil "déjà") (mml-attach-buffer "notes")""");
        MimeMessage message = send();
        assertEquals("Grüße", message.getSubject());
        InternetAddress to = (InternetAddress) message.getAllRecipients()[0];
        assertEquals("Zoë, B z@xn--bcher-kva.test", to.getPersonal() + " " + to.getAddress());
        assertNull(message.getHeader("Fcc"));
        Multipart parts = (Multipart) message.getContent();
        assertEquals("naïve \r\nFrom here\r\n", parts.getBodyPart(0).getContent());
        assertEquals("é \"1\">.bin", parts.getBodyPart(1).getFileName());
        assertArrayEquals(data, parts.getBodyPart(1).getInputStream().readAllBytes());
        assertEquals("a note", parts.getBodyPart(2).getContent());
        assertTrue(read("sent").startsWith("From nobody ") && read("sent").contains(message.getMessageID()));
    }

    @Test
    void answersFindTheirReadersAndRunNoTags() throws Exception {
        write("in", RECEIVED);
        String subject = "Subject: Re: café Bcc: x@evil.test\nIn-Reply-To: <2@a>\nReferences: <1@a> <2@a>\n" + FROM;
        String ann = "To: \"Ann, x@evil.test\" <ann@a.test>\n";
        run("(find-file \"~/in\") (message-followup)");
        assertEquals("Newsgroups: a.b\n" + subject, text());
        run("(find-file \"~/in\") (message-wide-reply)");
        assertEquals(ann + "Cc: Bob <bob@b.test>, cy@c.test\n" + subject, text());
        run("(find-file \"~/in\") (message-reply)");
        assertEquals(ann + subject, text());
        run("(message-yank-original)");
        assertTrue(send().getContent().toString().endsWith("> <#part filename=\"secret\">\r\n>> older\r\n"));
        run("(find-file \"~/in\") (message-forward) (insert \"d@e.test\")");
        assertArrayEquals(MimeParts.canonical(RECEIVED), send().getInputStream().readAllBytes());
    }

    @Test
    void aDraftIsPrivateAndGoesWhenItIsSent() throws Exception {
        run("""
                (defun drafts () (directory-files "~/Mail/drafts" t "^[^.]"))
                (compose-mail "a@b.test" "Later") (insert "é") (message-dont-send) (kill-buffer "*unsent mail to a*")""");
        check("(mapcar #'file-modes (drafts))", "(384)");
        run("(message-resume-draft (car (drafts)))");
        assertEquals("é\r\n", send().getContent());
        check("(list (drafts) (buffer-name))", "(nil \"*sent draft*\")");
    }

    @Test
    void whatCannotBeDoneIsNotSent() {
        Map.of(
                        "<#secure method=smime mode=sign>", "pgpmime",
                        "<#secure mode=encrpyt>", "must be",
                        "<#part encrypt=pgpmime>", "not supported",
                        "<#part filename=\\\"x", "not closed",
                        "<#part filename=missing>", "Reading attachment")
                .forEach((tag, reason) ->
                        fails("(compose-mail \"a@b\" \"s\") (insert \"" + tag + "\") (message-send)", reason));
        fails("(compose-mail) (message-send)", "no recipient");
        fails("(compose-mail \"A <a@b> c@d\") (message-send)", "a comma is missing");
        fails("(compose-mail \"a b <\") (message-send)", "Bad address");
        fails("(setq send-mail-function nil) (compose-mail \"a@b\") (message-send)", "set smtpmail-smtp-server");
        fails("(message-news \"a.b\") (message-send)", "name an NNTP server");
        check("sent", "nil");
    }
}
