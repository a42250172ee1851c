package stipple.app.kit.html;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.window.WindowGeometry_Calls.windowBodyWidth;
import static stipple.core.window.WindowSelection_Calls.getBufferWindow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.lisp.value.Symbol;

/** HTML as filled text with faces and links, and without control characters. */
public final class HtmlText {
    /** The text property whose value is the index of a form's control. */
    public static final String CONTROL = "shr-control";

    /** Anchors are offsets in the text. */
    public record Rendered(LispString text, Map<String, Integer> anchors, List<Element> controls) {}

    private final Lisp lisp;

    HtmlText(Lisp lisp) {
        this.lisp = lisp;
    }

    /** The base, which may be empty, is for relative links. They open with `browse-url'. */
    public LispString render(String html, String base) {
        return render(Jsoup.parse(html, base));
    }

    LispString render(Element root) {
        return render(root, Map.of(), lisp.value(Shr.MAP), control -> NIL).text();
    }

    /** Pictures stand in for the images at their addresses. Links and controls get the keymaps. */
    public Rendered render(
            Element root, Map<String, String> pictures, Object linkKeys, Function<Element, Object> controlKeys) {
        Flow flow = new Flow(width());
        new DocumentWalk(flow, pictures, lisp::pollQuit).children(root, Look.PLAIN);
        StringBuilder text = new StringBuilder();
        PropertyRuns runs = PropertyRuns.plain(0);
        Map<String, Integer> anchors = new HashMap<>();
        List<Element> controls = new ArrayList<>();
        Look look = Look.PLAIN;
        int length = 0;
        for (Flow.Span span : spans(flow.finish())) {
            lisp.pollQuit();
            if (span.look().anchor() != null) anchors.putIfAbsent(span.look().anchor(), length);
            if (span.text().isEmpty()) continue;
            if (!span.look().equals(look)) {
                runs = runs.concat(
                        PropertyRuns.of(length - runs.length(), properties(look, linkKeys, controlKeys, controls)));
                look = span.look();
            }
            text.append(span.text());
            length += span.text().codePointCount(0, span.text().length());
        }
        runs = runs.concat(PropertyRuns.plain(length - runs.length()));
        return new Rendered(LispString.of(text.toString()).setProperties(runs), anchors, controls);
    }

    private static List<Flow.Span> spans(List<List<Flow.Span>> lines) {
        List<Flow.Span> spans = new ArrayList<>();
        for (List<Flow.Span> line : lines) {
            spans.addAll(line);
            spans.add(new Flow.Span("\n", Look.PLAIN));
        }
        return spans;
    }

    private Object properties(
            Look look, Object linkKeys, Function<Element, Object> controlKeys, List<Element> controls) {
        Map<String, Object> properties = new LinkedHashMap<>();
        List<Symbol> faces = look.faces().stream().map(lisp::intern).toList();
        if (!faces.isEmpty()) properties.put("face", faces.size() == 1 ? faces.get(0) : listOf(faces));
        if (look.image() != null) properties.put("image-url", LispString.of(look.image()));
        if (look.url() != null) {
            properties.put(Shr.URL, LispString.of(look.url()));
            properties.put("help-echo", LispString.of(look.url()));
        }
        Object keys = look.url() == null ? NIL : linkKeys;
        if (look.control() != null) {
            properties.put(CONTROL, (long) controls.size());
            controls.add(look.control());
            keys = controlKeys.apply(look.control());
        }
        if (keys != NIL) {
            properties.put("keymap", keys);
            properties.put("mouse-face", lisp.intern("highlight"));
            properties.put("follow-link", T);
        }
        return listOf(properties.entrySet().stream()
                .flatMap(entry -> Stream.of(lisp.intern(entry.getKey()), entry.getValue()))
                .toList());
    }

    /** The key under which a picture stands in for this image. */
    public static String imageAddress(Element image) {
        return DocumentWalk.address(image, "src");
    }

    /** The columns that text is filled to. */
    public int width() {
        long window = Math.min(
                windowBodyWidth(lisp, getBufferWindow(lisp)) - 1,
                lisp.value(Shr.MAX_WIDTH) instanceof Long most ? most : Long.MAX_VALUE);
        return (int) Math.max(10, Math.min(10_000, lisp.value(Shr.WIDTH) instanceof Long fixed ? fixed : window));
    }

    /** Not a control character, a soft hyphen, half a surrogate pair, or a mark that reorders other text. */
    static boolean isShowable(int c) {
        return !Character.isISOControl(c)
                && c != 0xAD
                && Character.getType(c) != Character.SURROGATE
                && !(c >= 0x202A && c <= 0x202E)
                && !(c >= 0x2066 && c <= 0x2069);
    }

    /** A stranger's text, made fit for one line of the screen. */
    public static String clean(String text) {
        return cleanLines(text).replace('\n', ' ').replace('\t', ' ');
    }

    /** As {@link #clean}, but keeps newlines and tabs. */
    public static String cleanLines(String text) {
        StringBuilder kept = new StringBuilder();
        text.replaceAll("\r\n?", "\n")
                .codePoints()
                .filter(c -> c == '\n' || c == '\t' || isShowable(c))
                .forEach(kept::appendCodePoint);
        return kept.toString();
    }
}
