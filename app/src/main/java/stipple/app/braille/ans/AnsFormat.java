package stipple.app.braille.ans;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toText;

import java.util.HashMap;
import java.util.Map;
import stipple.app.braille.canvas.Braille;
import stipple.core.buffer.Buffer;
import stipple.core.declare.Adapter;
import stipple.core.display.Style;
import stipple.core.file.io.StyledFormat;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.text.Rope;
import stipple.core.text.RopeBuilder;
import stipple.core.text.RopeReader;

/**
 * Text with SGR sequences, as text with faces. What the editor cannot show is kept in other text properties, where it
 * takes up no columns, and is written back in its place.
 */
@Adapter
public final class AnsFormat implements StyledFormat {
    private static final String EXTRAS = "ans-attributes";
    private static final String BEFORE = "ans-before";
    private static final String AFTER = "ans-after";

    private final Lisp lisp;

    AnsFormat(Lisp lisp) {
        this.lisp = lisp;
    }

    @Override
    public LispString decode(Rope fileText) {
        Decoding decoding = new Decoding();
        AnsReader.read(fileText, decoding);
        return decoding.finish();
    }

    /** Each line ends in the plain look, so that no background spills and any lines can be shown alone. */
    @Override
    public Rope encode(Rope text, PropertyRuns properties) {
        if (properties.isPlain()) return text;
        RopeBuilder file = new RopeBuilder();
        RopeReader characters = text.reader();
        Look shown = Look.PLAIN;
        for (long at = 0; at < text.length(); ) {
            PropertyRuns.Run run = properties.runAt(at);
            Object extras = CellFaces.valueOf(run.plist(), EXTRAS);
            Look look = new Look(CellFaces.styleOf(run.plist()), extras instanceof LispString ? toText(extras) : "");
            if (CellFaces.valueOf(run.plist(), BEFORE) instanceof LispString before) file.append(before.toRope());
            for (; at < run.end(); at++) {
                int c = characters.charAt(at);
                Look wanted = isBreak(c) ? Look.PLAIN : look;
                file.append(wanted.after(shown)).append(c);
                shown = wanted;
            }
            if (CellFaces.valueOf(run.plist(), AFTER) instanceof LispString after) {
                file.append(Look.PLAIN.after(shown)).append(after.toRope());
                shown = Look.PLAIN;
            }
        }
        return file.append(Look.PLAIN.after(shown)).build();
    }

    @Override
    public boolean isPainted(Buffer buffer, long from, long to) {
        PropertyRuns runs = buffer.contents().properties();
        RopeReader characters = buffer.rope().reader();
        boolean isCanvas = buffer.isTrue("braille-mode");
        for (long at = from - 1; at < to - 1; ) {
            PropertyRuns.Run run = runs.runAt(at);
            if (CellFaces.styleOf(run.plist()) != Style.PLAIN)
                for (; at < Math.min(run.end(), to - 1); at++)
                    if (isCanvas || isInk(characters.charAt(at))) return true;
            at = run.end();
        }
        return false;
    }

    /** Braille, box lines and blocks. */
    private static boolean isInk(int c) {
        return Braille.isBraille(c) || (c >= '─' && c <= '▟');
    }

    private static boolean isBreak(int c) {
        return c == '\n' || c == '\f';
    }

    private final class Decoding implements AnsReader.Sink {
        private final RopeBuilder text = new RopeBuilder();
        private final Map<Look, Object> plists = new HashMap<>();
        private PropertyRuns runs = PropertyRuns.plain(0);
        private Rope unknown = Rope.empty();
        private Object plist = NIL;
        private long length;

        @Override
        public void character(int c, Look look) {
            Object wanted = isBreak(c) ? NIL : plists.computeIfAbsent(look, this::plistOf);
            if (unknown.length() > 0) wanted = takeUnknown(wanted, BEFORE);
            if (wanted != plist) endRun();
            plist = wanted;
            text.append(c);
            length++;
        }

        @Override
        public void unknown(Rope sequence) {
            unknown = unknown.concat(sequence);
        }

        LispString finish() {
            endRun();
            if (length > 0 && unknown.length() > 0) {
                Object last = takeUnknown(plist, AFTER);
                runs = runs.replace(length - 1, length, PropertyRuns.of(1, last));
            }
            return LispString.of(text.build()).setProperties(runs);
        }

        private void endRun() {
            runs = runs.concat(PropertyRuns.of(length - runs.length(), plist));
        }

        /** Text that is typed beside the character must not inherit the sequences. */
        private Object takeUnknown(Object properties, String name) {
            Object with = Plists.with(properties, lisp.intern(name), LispString.of(unknown));
            unknown = Rope.empty();
            return Plists.with(with, lisp.intern("rear-nonsticky"), list(lisp.intern(BEFORE), lisp.intern(AFTER)));
        }

        private Object plistOf(Look look) {
            Object extras = look.extras().isEmpty() ? NIL : list(lisp.intern(EXTRAS), LispString.of(look.extras()));
            if (look.style() == Style.PLAIN) return extras;
            return cons(lisp.intern(CellFaces.PROPERTY), cons(CellFaces.faceOf(lisp, look.style()), extras));
        }
    }
}
