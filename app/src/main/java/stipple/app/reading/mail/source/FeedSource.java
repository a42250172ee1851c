package stipple.app.reading.mail.source;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;
import stipple.app.reading.mail.mime.SafeText;

/** RSS and Atom feeds, whose items are made into messages. */
public final class FeedSource implements Source {
    /** Gets what is at a feed's address. */
    public interface Fetcher {
        byte[] fetch(String address) throws IOException;
    }

    private final Map<String, String> addresses;
    private final Fetcher fetcher;
    private final Map<String, Map<String, byte[]>> fetched = new HashMap<>();

    public FeedSource(Map<String, String> addresses, Fetcher fetcher) {
        this.addresses = addresses;
        this.fetcher = fetcher;
    }

    @Override
    public List<String> groups() {
        return List.copyOf(addresses.keySet());
    }

    @Override
    public Index index(String group) throws IOException {
        String address = addresses.get(group);
        if (address == null) throw new IOException("No feed is called " + group);
        Element feed = parse(fetcher.fetch(address));
        if (!Set.of("rss", "feed", "RDF").contains(feed.getLocalName()))
            throw new IOException("Not an RSS or Atom feed: " + address);
        NodeList items = feed.getElementsByTagNameNS("*", feed.getLocalName().equals("feed") ? "entry" : "item");
        Map<String, byte[]> articles = new LinkedHashMap<>();
        Index index = new Index(new Folder(group, ""), new LinkedHashMap<>());
        for (int i = items.getLength() - 1; i >= 0; i--) {
            Node item = items.item(i);
            String identity = text(item, "guid", "id");
            String id = Records.digest(identity.isEmpty() ? link(item) + text(item, "title", "description") : identity);
            articles.put(id, message(item, id, group));
            index.marks().put(id, 0);
        }
        fetched.put(group, articles);
        return index;
    }

    private static Element parse(byte[] xml) throws IOException {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            factory.setAttribute("jdk.xml.maxElementDepth", "200");
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(new ByteArrayInputStream(xml)).getDocumentElement();
        } catch (ParserConfigurationException | SAXException malformed) {
            throw new IOException("The feed cannot be read: " + malformed.getMessage());
        }
    }

    private static List<Element> children(Node parent, String... names) {
        List<Element> found = new ArrayList<>();
        for (String name : names)
            for (Node child = parent.getFirstChild(); child != null; child = child.getNextSibling())
                if (child instanceof Element element && name.equals(element.getLocalName())) found.add(element);
        return found;
    }

    private static String text(Node parent, String... names) {
        return children(parent, names).stream()
                .map(child -> child.getTextContent().strip())
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
    }

    private static String link(Node item) {
        return children(item, "link").stream()
                .filter(link ->
                        link.hasAttribute("href") && link.getAttribute("rel").matches("|alternate"))
                .map(link -> link.getAttribute("href"))
                .findFirst()
                .orElse(text(item, "link"));
    }

    private static byte[] message(Node item, String id, String group) {
        String author = children(item, "author").stream()
                .map(person -> text(person, "name"))
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse(text(item, "creator", "author"));
        Element body = children(item, "encoded", "content", "description", "summary").stream()
                .filter(child -> !child.getTextContent().isBlank())
                .findFirst()
                .orElse(null);
        boolean html = body != null
                && (body.getLocalName().matches("encoded|description")
                        || body.getAttribute("type").matches("(text/)?html"));
        return ("From: " + SafeText.line(author.isEmpty() ? group : author)
                        + "\nSubject: " + SafeText.line(text(item, "title"))
                        + "\nDate: " + mailDate(SafeText.line(text(item, "pubDate", "published", "updated", "date")))
                        + "\nMessage-ID: <" + id + "@feed.invalid>\nArchived-At: " + SafeText.line(link(item))
                        + "\nContent-Type: text/" + (html ? "html" : "plain") + "; charset=utf-8\n\n"
                        + (body == null ? "" : body.getTextContent()) + "\n")
                .getBytes(StandardCharsets.UTF_8);
    }

    private static String mailDate(String date) {
        try {
            return OffsetDateTime.parse(date).format(DateTimeFormatter.RFC_1123_DATE_TIME);
        } catch (DateTimeParseException alreadySo) {
            return date;
        }
    }

    @Override
    public List<Overview> overviews(Folder folder, List<String> ids) throws IOException {
        List<Overview> found = new ArrayList<>();
        for (String id : ids) found.add(Overview.of(id, article(folder, id)));
        return found;
    }

    @Override
    public byte[] article(Folder folder, String id) throws IOException {
        if (!fetched.containsKey(folder.name())) index(folder.name());
        byte[] article = fetched.getOrDefault(folder.name(), Map.of()).get(id);
        if (article == null) throw new IOException("The item is no longer in the feed");
        return article;
    }

    @Override
    public boolean isDistant() {
        return true;
    }
}
