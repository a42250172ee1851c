package stipple.app.language.ada.syntax;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.ChangeListener;
import stipple.core.buffer.primitives.Columns;

/** A buffer's parser states at intervals, so that the state at a line costs a bounded amount of reading. */
public final class AdaParseCache implements ChangeListener {
    private static final int INTERVAL = 4096;

    /** Text further back than this is not read: the blocks that it opens are taken to be unknown. */
    private static final int FURTHEST = 2_000_000;

    private final Buffer buffer;
    private final NavigableMap<Long, AdaParser> checkpoints = new TreeMap<>();
    private @Nullable AdaParser latest;
    private long latestPosition;
    private int tabWidth;

    private AdaParseCache(Buffer buffer) {
        this.buffer = buffer;
        buffer.contents().addListener(this);
    }

    /** A parser of the caller's own that has read the text before the start of a line. */
    public static AdaParser before(Buffer buffer, long lineStart, Runnable poll) {
        return buffer.attachment(AdaParseCache.class, AdaParseCache::new)
                .advanceTo(lineStart, poll)
                .copy();
    }

    private AdaParser advanceTo(long target, Runnable poll) {
        if (tabWidth != Columns.tabWidth(buffer)) textChanged(0, 0, 0);
        tabWidth = Columns.tabWidth(buffer);
        Map.Entry<Long, AdaParser> checkpoint = checkpoints.floorEntry(target);
        long saved = checkpoint == null ? 1 : checkpoint.getKey();
        AdaParser parser = latest;
        long at = latestPosition;
        // A quit must not leave a half-advanced parser behind.
        latest = null;
        if (parser == null || at > target || at < saved) {
            parser = checkpoint == null
                    ? new AdaParser(clause -> {})
                    : checkpoint.getValue().copy();
            at = saved;
        }
        if (target - at > FURTHEST) {
            parser = new AdaParser(clause -> {});
            at = buffer.rope().lineStart(target - FURTHEST) + 1;
            saved = at;
        }
        while (at < target) {
            long stop =
                    target - at > INTERVAL ? Math.min(target, buffer.rope().lineEnd(at + INTERVAL - 1) + 2) : target;
            parser.read(new AdaLexer(buffer, at, stop), poll);
            at = stop;
            if (at - saved >= INTERVAL) {
                checkpoints.put(at, parser.copy());
                saved = at;
            }
        }
        latest = parser;
        latestPosition = at;
        return parser;
    }

    @Override
    public void textChanged(long from, long oldEnd, long newEnd) {
        checkpoints.tailMap(from, false).clear();
        if (latestPosition > from) latest = null;
    }
}
