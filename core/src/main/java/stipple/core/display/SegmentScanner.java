package stipple.core.display;

import static stipple.core.lisp.value.Values.NIL;

import java.util.List;
import java.util.Objects;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.CharProperties;
import stipple.core.buffer.Overlay;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.RopeReader;

/** Lays out one segment of a buffer: it walks the text, a run of equal properties at a time, and feeds a row builder. */
final class SegmentScanner {
    private static final int POLL_MASK = 0xFF;

    private final TextLayout layout;
    private final Buffer buffer;
    private final CharProperties properties;
    private final StringLayout strings;
    private final Faces faces;
    private final RowFormat format;
    private final Segment segment;
    private final RowBuilder builder;
    private final long baseStyle;
    private long position;
    private long style;
    private long fill;
    /** The style from text properties alone, on which overlays' strings are painted. */
    private long textStyle;

    private boolean afterEllipsis;
    private boolean ended;

    /** It starts at {@code from}, which is taken to be in {@code column}; only a far-scrolled line skips anything. */
    SegmentScanner(TextLayout layout, RowFormat format, long start, long from, long column) {
        this.layout = layout;
        this.format = format;
        buffer = layout.buffer();
        properties = layout.properties;
        strings = layout.strings;
        faces = layout.faces;
        baseStyle = faces.defaultStyle(format.remapping());
        segment = new Segment(start);
        segment.shownFrom = from - start;
        builder = new RowBuilder(faces, format, segment, baseStyle, column);
        position = from;
        style = baseStyle;
        textStyle = baseStyle;
    }

    Segment scan() {
        putPrefixes();
        long anchor = layout.nextAnchor(position);
        while (!ended) {
            layout.lisp.pollQuit();
            boolean skipped = scanRun(anchor);
            if (ended) break;
            if (skipped) {
                anchor = layout.nextAnchor(position);
            } else if (position == anchor) {
                builder.breakRow(offset());
                break;
            }
        }
        segment.length = offset();
        if (segment.shownTo == 0) segment.shownTo = segment.length;
        return segment;
    }

    /** The column that the position is in, if it is on this line. */
    long measureTo(long target) {
        putPrefixes();
        while (!ended && position < target) scanRun(target);
        return builder.column();
    }

    private long offset() {
        return position - segment.start;
    }

    private void putPrefixes() {
        if (position == buffer.begin() || buffer.charBefore(position) == '\n')
            strings.putReplacement(
                    builder,
                    format,
                    prefix(layout.linePrefix, layout.settings().linePrefix()),
                    baseStyle,
                    offset(),
                    false);
        Object wrapPrefix = prefix(layout.wrapPrefix, layout.settings().wrapPrefix());
        if (wrapPrefix != NIL)
            builder.setContinuationPrefix(
                    () -> strings.putReplacement(builder, format, wrapPrefix, baseStyle, offset(), false));
    }

    private Object prefix(Symbol property, Object fallback) {
        Object own = properties.get(buffer, position, property, layout.window());
        return own != NIL ? own : fallback;
    }

    /** Goes on to the next change of properties, but not past the limit unless it skips text. Says whether it did. */
    private boolean scanRun(long limit) {
        Object plist = position < buffer.end() ? buffer.contents().properties().plistAt(position - 1) : NIL;
        List<Overlay> overlays = List.of();
        textStyle = faces.paint(strings.faceOf(plist), format.remapping()).over(baseStyle);
        if (!buffer.overlays().isEmpty()) {
            putOverlayStrings();
            overlays = properties.overlaysByPriority(buffer, position, layout.window());
        }
        if (position >= buffer.end()) {
            builder.endLine(baseStyle, baseStyle, offset(), null);
            segment.reachesEnd = true;
            ended = true;
            return false;
        }
        long runEnd = CharProperties.nextChange(buffer, position, buffer.end());
        if ((plist != NIL || !overlays.isEmpty()) && skipHidden(plist, overlays, runEnd)) return true;
        afterEllipsis = false;
        chooseStyle(plist, overlays);
        return putText(Math.min(limit, layout.nextRegionEdge(position, runEnd)));
    }

    private boolean skipHidden(Object plist, List<Overlay> overlays, long runEnd) {
        Object display = property(strings.display, plist, overlays);
        Object replacement = StringLayout.replacement(display);
        if (replacement != NIL) {
            chooseStyle(plist, overlays);
            strings.putReplacement(builder, format, replacement, style, offset(), true);
            position = properties.nextChangeOf(buffer, position, strings.display, buffer.end());
            return true;
        }
        CharProperties.Visibility visibility =
                CharProperties.visibility(buffer, property(strings.invisible, plist, overlays));
        if (visibility == CharProperties.Visibility.VISIBLE) return false;
        if (visibility == CharProperties.Visibility.ELLIPSIS && !afterEllipsis) putEllipsis();
        position = runEnd;
        return true;
    }

    private boolean putText(long stop) {
        RopeReader reader = layout.reader();
        int selective = layout.settings().selective();
        for (; position < stop; position++) {
            int c = reader.charAt(position - 1);
            if (c == '\n' && !layout.isIndentedOutOfSight(position + 1)) {
                builder.putNewlineGlyphs(style, offset(), null);
                builder.endLine(style, fill, offset(), null);
                position++;
                ended = true;
                return false;
            }
            if (c == '\n' || (c == '\r' && selective < 0)) {
                putEllipsis();
                do {
                    layout.lisp.pollQuit();
                    position = buffer.lineEnd(position + 1);
                } while (layout.isIndentedOutOfSight(position + 1));
                return true;
            }
            if ((position & POLL_MASK) == 0) layout.lisp.pollQuit();
            builder.put(c, style, offset(), null);
            if (builder.isFull()) {
                if (segment.shownTo == 0) segment.shownTo = offset();
                position = buffer.lineEnd(position);
                return true;
            }
        }
        return false;
    }

    private void putEllipsis() {
        builder.putEllipsis(style, offset());
        afterEllipsis = true;
    }

    private Object property(Symbol name, Object plist, List<Overlay> overlays) {
        for (int i = overlays.size() - 1; i >= 0; i--) {
            Object value = properties.get(overlays.get(i), name);
            if (value != NIL) return value;
        }
        return properties.fromPlist(plist, name);
    }

    /** The region lies over the overlays that have no priority, and under those that have. */
    private void chooseStyle(Object plist, List<Overlay> overlays) {
        if (plist != NIL || !overlays.isEmpty())
            builder.notePointerProperties(
                    property(strings.mouseFace, plist, overlays), property(strings.helpEcho, plist, overlays));
        style = baseStyle;
        fill = baseStyle;
        apply(strings.faceOf(plist));
        boolean regionDue = layout.isInRegion(position);
        for (Overlay overlay : overlays) {
            if (regionDue && properties.get(overlay, layout.priority) instanceof Long priority && priority > 0) {
                apply(layout.regionFace);
                regionDue = false;
            }
            apply(strings.faceOf(overlay.plist()));
        }
        if (regionDue) apply(layout.regionFace);
    }

    private void apply(Object face) {
        if (face == NIL) return;
        Paint paint = faces.paint(face, format.remapping());
        style = paint.over(style);
        if (Objects.equals(paint.extend(), true)) fill = paint.over(fill);
    }

    /** The after-strings of overlays that end here come first, then the before-strings of those that start here. */
    private void putOverlayStrings() {
        List<Overlay> touching = buffer.overlays().touching(position, position);
        properties.sortByPriority(touching);
        for (int i = touching.size() - 1; i >= 0; i--) {
            Overlay overlay = touching.get(i);
            if (overlay.end() == position && overlay.start() < position) putOverlayString(overlay, layout.afterString);
        }
        for (Overlay overlay : touching) {
            if (overlay.start() != position) continue;
            putOverlayString(overlay, layout.beforeString);
            if (overlay.end() == position) putOverlayString(overlay, layout.afterString);
        }
    }

    private void putOverlayString(Overlay overlay, Symbol property) {
        if (properties.get(overlay, property) instanceof LispString string
                && properties.appliesTo(overlay, layout.window()))
            strings.put(builder, format, string, textStyle, offset(), false);
    }
}
