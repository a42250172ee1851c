package stipple.core.buffer;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.isSymbol;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.text.Chars;
import stipple.core.text.Rope;
import stipple.core.text.RopeBuilder;
import stipple.core.text.RopeReader;
import stipple.core.text.Utf8;

/** Changes a buffer between holding characters and holding bytes. */
public final class BufferEncoding {
    /** Non-nil if the buffer holds characters, and nil if it holds bytes. Change it with `set-buffer-multibyte'. */
    @Defvar(value = "t", local = true, permanent = true)
    public static final String MULTIBYTE = "enable-multibyte-characters";

    private final Lisp lisp;
    private final Buffers buffers;

    BufferEncoding(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /**
     * Make the buffer hold characters if FLAG is non-nil, else bytes. The text is the same bytes either way, read as UTF-8;
     * but if FLAG is `to', each byte becomes one character. Undo records are dropped.
     */
    @Defun
    @Primitive
    public Object setBufferMultibyte(Object flag) {
        Buffer buffer = buffers.current();
        if (buffer.base() != null) throw LispError.error("Cannot do ‘set-buffer-multibyte’ on an indirect buffer");
        if (buffer.isMultibyte() == (flag != NIL)) return flag;
        if (buffer.isNarrowed()) throw LispError.error("Changing multibyteness in a narrowed buffer");
        if (!isSymbol(flag, "to") && buffer.rope().byteLength() != buffer.size()) convert(buffer, flag != NIL);
        buffer.contents().multibyte = flag != NIL;
        for (Buffer view : buffer.contents().views) view.setLocal(MULTIBYTE, flag != NIL);
        return flag;
    }

    /** Switch between showing the buffer's text as characters and as bytes. */
    @Command
    void toggleEnableMultibyteCharacters() {
        setBufferMultibyte(bool(!buffers.current().isMultibyte()));
    }

    /** What a buffer of bytes makes of inserted characters. */
    static Rope lowBytes(Rope text) {
        if (text.byteLength() == text.length() || (text.isStored() && holdsOnlyBytes(text))) return text;
        RopeBuilder bytes = new RopeBuilder();
        RopeReader reader = text.reader();
        for (long i = 0; i < text.length(); i++) bytes.append(Chars.ofByte(reader.charAt(i)));
        return bytes.build();
    }

    private static boolean holdsOnlyBytes(Rope text) {
        boolean[] only = {true};
        text.forEachChunk(chunk -> {
            for (byte b : chunk) if (b < 0 && b > (byte) 0xC1) only[0] = false;
        });
        return only[0];
    }

    private void convert(Buffer buffer, boolean toCharacters) {
        BufferContents contents = buffer.contents();
        List<Marker> markers = contents.markersBetween(1, buffer.end());
        List<Overlay> overlays = buffer.overlays().all();
        NavigableMap<Long, Long> moves = new TreeMap<>();
        moves.put(buffer.point(), 0L);
        for (Marker marker : markers) if (marker.isSet()) moves.put(marker.position(), 0L);
        for (Overlay overlay : overlays)
            for (long end : new long[] {overlay.start(), overlay.end()}) moves.put(end, 0L);
        PropertyRuns oldRuns = contents.properties();
        for (long at = 0; at < oldRuns.length(); at = oldRuns.runAt(at).end())
            moves.put(oldRuns.runAt(at).end() + 1, 0L);
        Rope text = recode(contents.reader(), toCharacters, moves);
        LongUnaryOperator moved = position -> Objects.requireNonNull(moves.get(position));
        PropertyRuns runs = PropertyRuns.plain(0);
        for (long at = 0; at < oldRuns.length(); at = oldRuns.runAt(at).end())
            runs = runs.concat(PropertyRuns.of(
                    moved.applyAsLong(oldRuns.runAt(at).end() + 1) - 1 - runs.length(), oldRuns.plistAt(at)));
        BufferPlaces places = new BufferPlaces(buffer);
        boolean modified = buffer.isModified();
        contents.replace(1, buffer.end(), text, runs, false);
        contents.setModified(modified);
        places.restore(buffer, moved);
        if (buffer.value(UndoRecorder.UNDO_LIST) != T) buffer.setLocal(UndoRecorder.UNDO_LIST, NIL);
    }

    /** Fills in the new position for each old one that is a key of {@code moves}. */
    private Rope recode(RopeReader old, boolean toCharacters, NavigableMap<Long, Long> moves) {
        RopeBuilder text = new RopeBuilder();
        byte[] bytes = new byte[Utf8.MAX_LENGTH];
        Iterator<Map.Entry<Long, Long>> wanted = moves.entrySet().iterator();
        Map.Entry<Long, Long> next = wanted.next();
        long position = 1;
        for (long at = 0; ; ) {
            for (; next != null && next.getKey() <= at + 1; next = wanted.hasNext() ? wanted.next() : null)
                next.setValue(position);
            if (at == old.size()) return text.build();
            lisp.pollQuit();
            int c = old.charAt(at);
            if (toCharacters) {
                int length = sequenceAt(old, at, bytes);
                text.append(length > 1 ? Utf8.decode(bytes, 0) : c);
                at += length;
                position++;
            } else {
                int length = Chars.isRawByte(c) ? 1 : Utf8.encode(c, bytes, 0);
                for (int i = 0; i < length; i++) text.append(length == 1 ? c : Chars.ofByte(bytes[i]));
                at++;
                position += length;
            }
        }
    }

    /** Copies the bytes of the character that is encoded at the index and returns their number; 1 if there is none. */
    private static int sequenceAt(RopeReader text, long index, byte[] bytes) {
        bytes[0] = (byte) text.charAt(index);
        int length = Utf8.lengthFromLead(bytes[0]);
        if (length < 2 || length > Utf8.MAX_LENGTH || index + length > text.size()) return 1;
        for (int i = 1; i < length; i++) {
            bytes[i] = (byte) text.charAt(index + i);
            if (!Utf8.isContinuation(bytes[i])) return 1;
        }
        int c = Utf8.decode(bytes, 0);
        return c < Chars.FIRST_RAW_BYTE && Utf8.encode(c, new byte[Utf8.MAX_LENGTH], 0) == length ? length : 1;
    }
}
