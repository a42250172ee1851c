package stipple.app.reading.mail.gnus;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.TestEditor;

class LocalMailTest extends GnusFixture {
    @Test
    void threadsMarksAndMovesInAMaildir() throws IOException {
        maildir();
        assertEquals("nil", start("(nnmaildir \"\")"));
        assertEquals(" 3: INBOX\n 0: old\n", after("G m old RET"));
        assertEquals("R [Ann ] First\n [Ann ] Re: First\n [Ann ] Café\uFFFD\n", after("SPC"));
        assertHas("Body 1", text("*Article*"));
        after("n t t ^ C-n C-n !");
        assertTrue(Files.exists(home.resolve("Maildir/cur/2:2,FS")));
        assertEquals("R [Ann ] First\nR [Ann ] Re: First\n", after("B m old RET"));
        assertEquals(" [Ann ] Re: First\n", after("M-u / s Re: RET"));
        assertEquals("O [Ann ] First\n", after("/ w M-s body SPC 1 RET"));
        assertEquals("O [Ann ] First\n [Ann ] Re: First\n", after("/ o"));
        assertEquals("O [Ann ] First\n - [Ann ] Re: First\n", after("L s Re: RET T T"));
        after("M-< R");
        assertHas("> Body 1", after(""));
        start("(nnmaildir \"\")");
        assertEquals(
                "[ Gnus -- 0 ]\n 0: old\n[ Work -- 1 ]\n 1: INBOX\n", after("t T n Work RET j INBOX RET T m Work RET"));
        assertEquals("! [Ann ] Café\uFFFD\n", after("j old RET RET"));
        assertHas("0: INBOX", after("q j INBOX RET c y"));
    }

    @Test
    void readsAnMboxWithoutChangingItAndDeletesFromIt() throws IOException {
        String first = "From a\n" + message(1, "One", "") + ">From here\n\n";
        write("box", first + "From b\n" + message(2, "Two", "Status: RO\n"));
        editor = new TestEditor(home);
        editor.eval("(rmail-input \"box\")");
        assertEquals("R [Ann ] One\nO [Ann ] Two\n", after("SPC"));
        assertHas("\nFrom here", text("*Article*"));
        assertEquals("O [Ann ] One\n", after("C-n B DEL yes RET M-g"));
        assertEquals(first, Files.readString(home.resolve("box")));
        write("other", "no mail\n");
        assertHas("not an mbox file", editor.eval("(rmail-input \"~/other\")"));
    }

    @Test
    void showsMalformedMimeAndSavesUnderASafeName() throws IOException {
        write("Maildir/cur/1", """
                Subject: =?nonsense?q?x?=
                Content-Type: multipart/mixed; boundary=b

                --b
                Content-Type: text/html; charset=koi8-r
                Content-Transfer-Encoding: quoted-printable

                <b>=C4=C1</b><script>no</script>=1B[2J
                --b
                Content-Type: multipart/mixed; boundary=absent

                lost words
                --b
                Content-Type: application/x-sh; name="../../.profile"
                Content-Transfer-Encoding: base64

                aGk=
                """);
        start("(nnmaildir \"\")");
        after("SPC K o RET");
        assertHas("да", text("*Article*"));
        assertHas("lost words", text("*Article*"));
        assertFalse(text("*Article*").contains("\033"));
        assertEquals("hi", Files.readString(home.resolve("profile")));
    }

    @Test
    void readsFeedsAndKeepsTheirMarks() throws IOException {
        write(
                "a.xml",
                "<feed xmlns='http://www.w3.org/2005/Atom'><entry><id>1</id><title>A\nB</title><content>Hi</content></entry></feed>");
        write(
                "r.xml",
                "<rss><channel><item><title>R</title><description>&lt;p>Yo</description></item></channel></rss>");
        start("(nnrss \"\")");
        assertEquals(" 1: a\n 1: r\n", after("G R ~/a.xml RET a RET G R ~/r.xml RET r RET"));
        assertEquals("R [a ] A B\n", after("SPC"));
        start("(nnrss \"\")");
        assertEquals(" 0: a\n 1: r\n", after(""));
        after("n SPC");
        assertHas("\n\nYo", text("*Article*"));
        write(".emacs.d/gnus/newsrc", "stipple-gnus 2\n");
        assertHas("later version", start("(nnrss \"\")"));
    }
}
