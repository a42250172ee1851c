package stipple.app.reading.mail.compose;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static stipple.core.lisp.value.Values.toText;

import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import org.junit.jupiter.api.BeforeEach;
import stipple.core.testkit.ProcessFixture;

/** An editor whose user has an address, and whose mail goes into the variable `sent'. */
abstract class ComposeFixture extends ProcessFixture {
    @BeforeEach
    void introduceUser() {
        run("""
                (setq user-full-name "Me Too" user-mail-address "me@here.test" sent nil
                      send-mail-function (lambda () (setq sent (string-replace mail-header-separator "" (buffer-string)))))""");
    }

    String text() {
        return toText(editor.lisp.eval(editor.lisp.read("(buffer-string)")));
    }

    MimeMessage send() throws MessagingException {
        run("(message-send)");
        return new MimeMessage(null, new ByteArrayInputStream(MimeParts.canonical(editor.lisp.textValue("sent"))));
    }

    void fails(String forms, String reason) {
        String result = eval(forms);
        assertTrue(result.startsWith("ERROR") && result.contains(reason), result);
    }
}
