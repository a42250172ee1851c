package stipple.app.reading.web;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.html.HtmlText;

/** A document that was fetched, with what the user has typed into it and where they were. */
final class WebPage {
    private static final int LARGEST = 8 << 20;

    final String url;
    final byte[] source;
    final Document document;
    final Map<String, String> pictures = new HashMap<>();
    long point = 1;

    private WebPage(String url, byte[] source, Document document) {
        this.url = url;
        this.source = source;
        this.document = document;
    }

    /** A page that the editor writes itself. */
    static WebPage blank(String url, String title) {
        Document document = Document.createShell("");
        document.title(title);
        return new WebPage(url, new byte[0], document);
    }

    static WebPage notice(String url, String text) {
        WebPage page = blank(url, "");
        page.document.body().text(text);
        return page;
    }

    /** Without a charset, the document's own declaration counts, and then whether it is UTF-8. */
    static WebPage of(String url, String type, @Nullable String charset, byte[] bytes) {
        if (type.startsWith("image/")) {
            WebPage page = blank(url, "");
            page.document.body().appendElement("img").attr("src", url).attr("alt", "An image; M-I shows it");
            return page;
        }
        if (!type.matches("|text/.*|.*(xml|json|javascript)") || bytes.length > LARGEST)
            return notice(url, "Cannot show " + bytes.length + " bytes of " + type + "; d saves them.");
        try {
            Document document = Jsoup.parse(new ByteArrayInputStream(bytes), charset, url);
            if (charset == null && isMisread(document.charset(), bytes))
                document = Jsoup.parse(new ByteArrayInputStream(bytes), "windows-1252", url);
            if (!type.isEmpty() && !type.contains("html")) {
                document.empty().appendElement("pre").text(new String(bytes, document.charset()));
            }
            return new WebPage(url, bytes, document);
        } catch (IOException unreadable) {
            return notice(url, "Cannot read the page: " + unreadable.getMessage());
        }
    }

    private static boolean isMisread(Charset charset, byte[] bytes) {
        if (!charset.equals(StandardCharsets.UTF_8)) return charset.equals(StandardCharsets.ISO_8859_1);
        String text = new String(bytes, charset);
        return text.chars().filter(c -> c == 0xFFFD).count()
                > text.chars().filter(c -> c > 0x7F && c != 0xFFFD).count();
    }

    String title() {
        Element title = document.selectFirst("title");
        return title == null ? "" : HtmlText.clean(title.text());
    }

    static String withoutFragment(String url) {
        return url.replaceFirst("#.*", "");
    }
}
