package stipple.app.kit.html;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;

/** Walks a document, and pours what is to be read into a flow. */
final class DocumentWalk {
    /** Below this, elements give only their text. */
    static final int DEEPEST = 200;

    private static final Pattern HIDDEN = Pattern.compile("(?i)display\\s*:\\s*none");

    private final Flow flow;
    private final Map<String, String> pictures;
    private final Runnable poll;
    private int depth;
    private boolean preformatted;
    private int nextItem;
    private boolean numbered;

    DocumentWalk(Flow flow, Map<String, String> pictures, Runnable poll) {
        this.flow = flow;
        this.pictures = pictures;
        this.poll = poll;
    }

    void children(Element parent, Look look) {
        if (depth >= DEEPEST) {
            flow.text(parent.text(), look);
            return;
        }
        depth++;
        for (Node node : parent.childNodes()) {
            poll.run();
            if (node instanceof Element element) element(element, look);
            else if (node instanceof TextNode text && preformatted) flow.preformatted(text.getWholeText(), look);
            else if (node instanceof TextNode text) flow.text(text.getWholeText(), look);
        }
        depth--;
    }

    static boolean isHidden(Element element) {
        return element.hasAttr("hidden")
                || HIDDEN.matcher(element.attr("style")).find();
    }

    private void element(Element element, Look look) {
        if (isHidden(element)) return;
        String tag = element.normalName();
        String anchor = tag.equals("a") && element.hasAttr("name") ? element.attr("name") : element.id();
        if (!anchor.isEmpty()) flow.unbroken("", Look.anchorNamed(anchor));
        switch (tag) {
            case "head", "title", "script", "style", "template", "svg", "datalist" -> {}
            case "br" -> flow.lineBreak();
            case "a" -> children(element, element.hasAttr("href") ? look.linkedTo(address(element, "href")) : look);
            case "b", "strong" -> children(element, look.withFace("bold"));
            case "i", "em", "cite", "var", "dfn" -> children(element, look.withFace("italic"));
            case "u", "ins" -> children(element, look.withFace("underline"));
            case "s", "strike", "del" -> children(element, look.withFace(Shr.STRUCK));
            case "code", "tt", "kbd", "samp" -> children(element, look.withFace(Shr.CODE));
            case "q" -> {
                flow.text("“", look);
                children(element, look);
                flow.text("”", look);
            }
            case "h1", "h2", "h3", "h4", "h5", "h6" -> paragraph(() -> children(element, look.withFace(Shr.HEADING)));
            case "p", "dl", "figure", "form" -> paragraph(() -> children(element, look));
            case "blockquote" -> paragraph(() -> flow.indented("    ", "", () -> children(element, look)));
            case "dd" -> flow.indented("    ", "", () -> children(element, look));
            case "hr" -> paragraph(() -> flow.unbroken("-".repeat(flow.room()), Look.PLAIN));
            case "pre" -> {
                boolean outer = preformatted;
                preformatted = true;
                paragraph(() -> children(element, look));
                preformatted = outer;
            }
            case "ul", "ol", "menu" -> list(element, look);
            case "li" -> {
                nextItem = number(element, "value", nextItem);
                String mark = numbered ? nextItem++ + ". " : "* ";
                flow.indented(" ".repeat(mark.length()), mark, () -> children(element, look));
            }
            case "table" -> paragraph(() -> table(element, look));
            case "img" -> image(element, look);
            case "iframe", "frame", "video", "audio" -> {
                if (element.hasAttr("src")) flow.text("[" + tag + "]", look.linkedTo(address(element, "src")));
            }
            case "input", "button", "select", "textarea" -> {
                if (!Controls.kind(element).equals("hidden"))
                    flow.unbroken(Controls.text(element), Look.ofControl(element));
            }
            case "div",
                    "section",
                    "article",
                    "header",
                    "footer",
                    "nav",
                    "main",
                    "aside",
                    "address",
                    "center",
                    "dt",
                    "tr",
                    "td",
                    "th",
                    "caption",
                    "figcaption",
                    "fieldset",
                    "legend",
                    "details",
                    "summary" -> flow.indented("", "", () -> children(element, look));
            default -> children(element, look);
        }
    }

    static int number(Element element, String attribute, int otherwise) {
        String text = element.attr(attribute).strip();
        return text.matches("[0-9]{1,8}") ? Integer.parseInt(text) : otherwise;
    }

    static String address(Element element, String attribute) {
        String absolute = element.absUrl(attribute);
        return HtmlText.clean(absolute.isEmpty() ? element.attr(attribute) : absolute)
                .strip();
    }

    private void paragraph(Runnable contents) {
        flow.endParagraph();
        contents.run();
        flow.endParagraph();
    }

    private void list(Element list, Look look) {
        int outerItem = nextItem;
        boolean outerNumbered = numbered;
        numbered = list.nameIs("ol");
        nextItem = number(list, "start", 1);
        Element parent = list.parent();
        if (parent != null && parent.nameIs("li")) children(list, look);
        else paragraph(() -> children(list, look));
        nextItem = outerItem;
        numbered = outerNumbered;
    }

    private void image(Element image, Look look) {
        String source = address(image, "src");
        String picture = pictures.get(source);
        String words = image.attr("alt").strip();
        if (picture != null) flow.indented("", "", () -> flow.preformatted(picture, look.ofImage(source)));
        else flow.text(words.isEmpty() ? "*" : "[" + words + "]", look.ofImage(source));
    }

    private void table(Element table, Look look) {
        List<List<Flow.Span>> rows = TableGrid.lines(table, flow.room(), (cell, width) -> {
            Flow inner = new Flow(width);
            DocumentWalk layout = new DocumentWalk(inner, pictures, poll);
            layout.depth = depth;
            if (!cell.id().isEmpty()) inner.unbroken("", Look.anchorNamed(cell.id()));
            layout.children(cell, cell.nameIs("th") ? look.withFace("bold") : look);
            return inner;
        });
        if (rows == null) {
            children(table, look);
            return;
        }
        for (Element child : table.children()) if (child.nameIs("caption")) element(child, look);
        rows.forEach(flow::row);
    }
}
