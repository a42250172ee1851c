package stipple.app.develop.html;

import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cells;
import static stipple.core.lisp.value.Values.list;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.CharProperties;
import stipple.core.buffer.Match;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.search.Search;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Symbol;
import stipple.core.regex.Regex;
import stipple.core.text.Rope;
import stipple.core.text.RopeBuilder;
import stipple.core.text.RopeReader;

/** Writes the accessible text of the current buffer as a pre element, with its faces and links. */
final class PageText {
    private static final int LONGEST_NAME = 500;
    private static final int BRAILLE_BLOCK = 0x2800;

    private final Lisp lisp;
    private final Buffer buffer;
    private final CharProperties properties;
    private final Search search;
    private final PageOptions options;
    private final PageStyles styles;
    private final boolean withOverlays;
    private final RopeReader reader;
    private final RopeBuilder page = new RopeBuilder();
    private String openClass = "";
    private boolean inBraille;
    private long written;

    PageText(
            Lisp lisp,
            Buffer buffer,
            CharProperties properties,
            Search search,
            PageOptions options,
            PageStyles styles) {
        this.lisp = lisp;
        this.styles = styles;
        this.buffer = buffer;
        this.properties = properties;
        this.search = search;
        this.options = options;
        withOverlays = options.isChosen("keep-overlays");
        reader = buffer.rope().reader();
        written = buffer.begin();
    }

    /** The element. With links, the buffer holds the text of that file of the tree. */
    Rope write(@Nullable SiteLinks links, String file) {
        // A newline straight after <pre> would be dropped.
        page.append("<pre><code>");
        if (links != null) writeLinks(links, file);
        finishUpTo(buffer.end());
        return page.append("</code></pre>").build();
    }

    private void writeLinks(SiteLinks links, String file) {

        // Without a language's syntax, operators such as - and = would count as parts of names.
        boolean knowsSyntax = derivedModeP(lisp, lisp.intern("prog-mode")) != NIL;
        Regex identifier = search.regexp(knowsSyntax ? "\\(?:\\sw\\|\\s_\\)+" : "[[:alnum:]_]+", false);
        long line = buffer.rope().newlinesBefore(buffer.begin() - 1) + 1;
        for (long start = buffer.begin(); start < buffer.end(); start = buffer.lineEnd(start) + 1) {
            SiteLinks.Spot spot = new SiteLinks.Spot(file, line++);
            Set<String> anchored = new HashSet<>();
            for (String name : links.definedAt(spot)) writeAnchor(name, spot, start, anchored);
            long end = buffer.lineEnd(start);
            for (Match match = search.forward(buffer, identifier, start, end);
                    match != null;
                    match = search.forward(buffer, identifier, match.end(), end)) {
                if (match.end() - match.start() > LONGEST_NAME) continue;
                String name = buffer.text(match.start(), match.end());
                if (!links.definitions().containsKey(name) || isUnlinked(match.start())) continue;
                writeAnchor(name, spot, match.start(), anchored);
                finishUpTo(match.start());
                page.append("<a href=\"" + links.follow(name, spot) + "\">");
                finishUpTo(match.end());
                page.append("</a>");
            }
        }
    }

    private void writeAnchor(String name, SiteLinks.Spot spot, long position, Set<String> anchored) {
        if (!anchored.add(name)) return;
        finishUpTo(position);
        page.append("<span id=\"" + Markup.quote(SiteLinks.anchor(name, spot)) + "\"></span>");
    }

    private boolean isUnlinked(long position) {
        List<Object> faces = new ArrayList<>();
        for (Object face : facesAt(position))
            for (Cons cell : cells(face instanceof Cons ? face : list(face))) faces.add(cell.car);
        return (options.isChosen("zap-comment-links") && faces.contains(lisp.intern("font-lock-comment-face")))
                || (options.isChosen("zap-string-links")
                        && (faces.contains(lisp.intern("font-lock-string-face"))
                                || faces.contains(lisp.intern("font-lock-doc-face"))));
    }

    /** Writes the text up to the position, and leaves no span open. */
    private void finishUpTo(long limit) {
        while (written < limit) {
            long end = CharProperties.nextChange(buffer, written, limit);
            changeClass(styles.classOf(facesAt(written)));
            for (; written < end; written++) {
                lisp.pollQuit();
                int c = reader.charAt(written - 1);
                setInBraille((c & ~0xFF) == BRAILLE_BLOCK);
                Markup.append(page, c);
            }
        }
        setInBraille(false);
        changeClass("");
    }

    private void setInBraille(boolean wanted) {
        if (wanted != inBraille) page.append(wanted ? styles.brailleStart() : "</span></span>");
        inBraille = wanted;
    }

    private void changeClass(String name) {
        if (name.equals(openClass)) return;
        setInBraille(false);
        if (!openClass.isEmpty()) page.append("</span>");
        if (!name.isEmpty()) page.append("<span class=\"" + name + "\">");
        openClass = name;
    }

    /** The face that wins comes first. */
    private List<Object> facesAt(long position) {
        Symbol face = lisp.intern("face");
        List<Object> faces = new ArrayList<>();
        if (withOverlays)
            for (Overlay overlay : properties.overlaysByPriority(buffer, position, NIL))
                faces.add(0, properties.get(overlay, face));
        Object own = properties.textProperty(buffer, position, face);
        faces.add(own != NIL ? own : properties.textProperty(buffer, position, lisp.intern("font-lock-face")));
        faces.removeIf(each -> each == NIL);
        return faces;
    }
}
