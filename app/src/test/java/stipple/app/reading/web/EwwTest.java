package stipple.app.reading.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import stipple.app.kit.http.LoopbackSite;
import stipple.core.testkit.TestEditor;

@Timeout(60)
class EwwTest {
    private final TestEditor editor = new TestEditor();
    private final LoopbackSite site = new LoopbackSite();

    EwwTest() throws IOException {}

    @AfterEach
    void stop() {
        site.close();
    }

    private String loaded() {
        editor.eval("(while mode-line-process (sleep-for 0.002))");
        return editor.marked();
    }

    private String open(String path) {
        editor.eval("(eww \"%s%s\")".formatted(site.address(), path));
        return loaded();
    }

    private String press(String keys) {
        editor.keys(keys);
        return loaded();
    }

    private String complaint(String form) {
        return editor.eval("(condition-case e %s (user-error (cadr e)))".formatted(form));
    }

    @Test
    void linksAndHistory() {
        site.page("/a", "<title>A</title><link rel=next href=b>see <a href=b>bee</a> <a href=b#end>end</a>");
        site.page("/b", "<title>B</title><p>one<p id=end>two");
        assertEquals("|see bee end\n", open("/a"));
        assertEquals("|one\n\ntwo\n", press("TAB RET"));
        assertEquals("see |bee end\n", press("l"));
        assertEquals("one\n\n|two\n", press("TAB RET"));
        assertEquals("one\n\n|two\n", press("l r g"));
        assertEquals("|one\n\ntwo\n", press("l n"));
        assertEquals("|* A\n* B\n", press("H"));
        assertEquals("|see bee end\n", press("TAB RET"));
        assertTrue(press("v").startsWith("|<title>A"));
    }

    @Test
    void forms() {
        String fields = """
                x <input name=q size=6> <input type=checkbox name=c> <input type=radio name=r value=1 checked>
                <input type=radio name=r value=2> <select name=s><option>a<option value=B>b</select>
                <input type=hidden name=h value=é><input name=no disabled size=2> <button name=go value=1>Go</button>""";
        site.page("/get", "<form action=/echo?old>" + fields);
        site.page("/post", "<form action=/echo method=post>" + fields);
        site.page("/parts", "<form action=/echo method=post enctype=multipart/form-data>" + fields);
        open("/get");
        assertEquals("x [q gé|__] [ ] (*) ( ) [a] [__] [Go]\n", press("TAB q SPC g é x DEL"));
        assertEquals(
                "|GET /echo?q=q+g%C3%A9&c=on&r=2&s=B&h=%C3%A9&go=1\n",
                press("TAB RET TAB TAB RET TAB RET b RET TAB TAB RET"));
        open("/post");
        assertEquals("|POST /echo q=b&r=1&s=a&h=%C3%A9&go=1\n", press("TAB a C-k b RET"));
        open("/parts");
        assertTrue(press("TAB z RET").contains("name=\"q\"\n\nz\n--"));
    }

    @Test
    void charsets() {
        site.serve(
                "/header", 200, "да".getBytes(Charset.forName("KOI8-R")), "Content-Type", "text/html; charset=koi8-r");
        site.serve(
                "/meta",
                200,
                "<meta charset=shift_jis>日本".getBytes(Charset.forName("Shift_JIS")),
                "Content-Type",
                "text/html");
        site.serve(
                "/none",
                200,
                "café".getBytes(StandardCharsets.ISO_8859_1),
                "Content-Type",
                "text/html; charset=nonsense");
        assertEquals("|да\n", open("/header"));
        assertEquals("|日本\n", open("/meta"));
        assertEquals("|café\n", open("/none"));
    }

    @Test
    void imagesComeOnRequest() throws IOException {
        BufferedImage image = new BufferedImage(8, 8, BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < 32; i++) image.setRGB(i % 8, i / 8, 0xFFFFFF);
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ImageIO.write(image, "png", png);
        site.serve("/i.png", 200, png.toByteArray(), "Content-Type", "image/png");
        site.page("/p", "<img src=i.png alt=half> <img src=absent alt=lost>");
        assertEquals("|[half] [lost]\n", open("/p"));
        String shown = press("M-I");
        assertTrue(shown.contains("⣿") && shown.endsWith("[lost]\n"), shown);
        assertEquals("|[half] [lost]\n", press("M-I"));
    }

    @Test
    void onlyFilesLeadToFiles(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("b.txt"), "<plain>");
        Files.writeString(folder.resolve("a b.html"), "<a href=b.txt>b</a>");
        editor.eval("(eww-open-file \"%s/a b.html\")".formatted(folder));
        assertEquals("|<plain>\n", press("RET"));
        site.page("/p", "<a href='%s'>b</a>".formatted(other.toUri()));
        open("/p");
        assertTrue(complaint("(eww-follow-link)").contains("may not lead to"));
    }

    @Test
    void wordsNeedASearchPrefix() {
        assertTrue(complaint("(eww \"two words\")").contains("eww-search-prefix"));
        editor.eval("(setq eww-search-prefix \"http://%s/echo?q=\") (eww \"a & b\")".formatted(site.address()));
        assertEquals("|GET /echo?q=a+%26+b\n", loaded());
    }

    @Test
    void bookmarksAndDownloads(@TempDir Path folder) throws IOException {
        editor.eval("(setq eww-bookmarks-directory \"%1$s\" eww-download-directory \"%1$s\")".formatted(folder));
        site.page("/p", "<title>é</title>text");
        open("/p/..%2F.x");
        Files.writeString(folder.resolve("_.x"), "mine");
        press("b d");
        editor.eval("(while (not (file-exists-p \"%s/1-_.x\")) (sleep-for 0.002))".formatted(folder));
        assertEquals("mine", Files.readString(folder.resolve("_.x")));
        assertEquals("|* é\n", press("B"));
        assertEquals("|", press("TAB C-k"));
        assertEquals("\"No bookmarks are defined\"", complaint("(eww-list-bookmarks)"));
    }
}
